import type { Feature, Span } from "./features";

/** Where a passage is in one of the two submissions. */
export type Place = { cell: number; spans: Span[] };

export type Passage = {
  a: Place;
  b: Place;
  /** How many other submissions have even its rarest part. */
  others: number;
};

type Placed = Feature & { cell: number };
type Match = { a: Placed; b: Placed; evidence: number; holders: number };

/** Matches with fewer characters between them are one passage. */
const NEAR = 160;
/** A lone short line, or a few words, is not worth a step of its own. */
const WORTH_SHOWING = 9;
const MAX_REPEATS = 8;
const MAX_PASSAGES = 200;

const startOf = ({ spans }: Feature) => Math.min(...spans.map(({ start }) => start));
const evidenceIn = (matches: Match[]) => matches.reduce((sum, { evidence }) => sum + evidence, 0);

const placed = (cells: Feature[][]): Placed[] =>
  cells.flatMap((features, cell) => features.map((feature) => ({ ...feature, cell })));

/** Where b has a feature more than once, it is taken from the cell that is most like a's. */
function matchesIn(own: Placed[], theirs: Map<number, Placed[]>): [Placed, Placed][] {
  const candidates = ({ hash, size }: Placed) =>
    (theirs.get(hash) ?? []).slice(0, MAX_REPEATS).filter((other) => other.size + size > 0);
  const likeness = Map.groupBy(own.flatMap(candidates), ({ cell }) => cell);
  const votes = ({ cell }: Placed) => likeness.get(cell)?.length ?? 0;
  let last = 0;
  return own.flatMap((feature): [Placed, Placed][] => {
    const distance = (other: Placed) => Math.abs(startOf(other) - last);
    const [best] = candidates(feature).sort(
      (x, y) => votes(y) - votes(x) || distance(x) - distance(y),
    );
    if (!best) return [];
    last = startOf(best);
    return [[feature, best]];
  });
}

function chainsOf(matches: Match[]): Match[][] {
  const chains: Match[][] = [];
  for (const match of matches) {
    const isNear = (last: Match | undefined) =>
      (["a", "b"] as const).every(
        (side) =>
          last?.[side].cell === match[side].cell &&
          Math.abs(startOf(last[side]) - startOf(match[side])) <= NEAR,
      );
    const chain = chains.slice(-MAX_REPEATS).find((each) => each.slice(-4).some(isNear));
    if (chain) chain.push(match);
    else chains.push([match]);
  }
  return chains;
}

function placeOf(features: Placed[]): Place {
  const spans: Span[] = [];
  for (const span of features.flatMap((each) => each.spans).sort((x, y) => x.start - y.start)) {
    const last = spans.at(-1);
    if (last && span.start <= last.end) last.end = Math.max(last.end, span.end);
    else spans.push({ ...span });
  }
  return { cell: features[0]?.cell ?? 0, spans };
}

/** What two submissions share, in the first one's order, less what is all over the class. */
export function passagesOf(
  a: Feature[][],
  b: Feature[][],
  commonness: (hash: number) => { holders: number; worth: number },
): Passage[] {
  const theirs = Map.groupBy(placed(b), ({ hash }) => hash);
  const chains = [...Map.groupBy(placed(a), ({ cell }) => cell).values()].flatMap((own) => {
    own.sort((x, y) => startOf(x) - startOf(y));
    const matches = matchesIn(own, theirs).map(([a, b]) => {
      const { holders, worth } = commonness(a.hash);
      return { a, b, holders, evidence: Math.max(a.size, b.size) * worth };
    });
    return chainsOf(matches.filter(({ evidence }) => evidence > 0));
  });
  const telling = chains.filter((chain) => evidenceIn(chain) >= WORTH_SHOWING);
  return (telling.length > 0 ? telling : chains).slice(0, MAX_PASSAGES).map((chain) => ({
    a: placeOf(chain.map((match) => match.a)),
    b: placeOf(chain.map((match) => match.b)),
    others: Math.max(
      0,
      chain.reduce((least, { holders }) => Math.min(least, holders), Infinity) - 2,
    ),
  }));
}
