export type Alignable = {
  text: string;
  /** Names that survive editing, most trusted first. One that the release repeats is ignored. */
  keys?: string[];
  /** Such as the cell's type. Matching by position prefers a cell of the same kind. */
  kind?: string;
  /** A release cell that students are not meant to rewrite: position alone never matches it. */
  fixed?: boolean;
};

/** `index` is the submitted cell's. `text` means equal but for blank lines and trailing spaces. */
export type Match = { index: number; by: "key" | "text" | "similar" | "position" };

const SIMILAR = 0.5;
/** Without neighbours to vouch for it, a match needs more likeness. */
const SIMILAR_ELSEWHERE = 0.7;
// These bound the work: what is read of a text, what is kept of it, and how many pairs are compared.
const MAX_CHARACTERS = 100_000;
const SKETCH_SIZE = 256;
const MAX_COMPARISONS = 100_000;

/** The text less blank lines and trailing spaces, which editors add and drop unasked. */
export const tidyText = (text: string): string =>
  text
    .split("\n")
    .map((line) => line.trimEnd())
    .filter(Boolean)
    .join("\n");

/** The smallest hashes of the text's three-character runs: a fair sample of a text of any size. */
function sketchOf(text: string): number[] {
  const flat = ` ${text.slice(0, MAX_CHARACTERS).trim().replace(/\s+/g, " ")} `;
  const hashes = new Set<number>();
  for (let at = 0; at + 3 <= flat.length; at++) {
    let hash = 0;
    for (let offset = 0; offset < 3; offset++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ flat.charCodeAt(at + offset), 0x9e3779b1);
    }
    hashes.add(hash >>> 2);
  }
  return Array.from(Int32Array.from(hashes).sort().subarray(0, SKETCH_SIZE));
}

/** Dice's coefficient over the sample that two sketches share. */
function overlap(a: number[], b: number[]): number {
  let [i, j, shared] = [0, 0, 0];
  while (i + j - shared < SKETCH_SIZE && (i < a.length || j < b.length)) {
    const x = a[i] ?? Number.MAX_SAFE_INTEGER;
    const y = b[j] ?? Number.MAX_SAFE_INTEGER;
    if (x === y) shared++;
    if (x <= y) i++;
    if (y <= x) j++;
  }
  return shared === 0 ? 0 : (2 * shared) / (i + j);
}

type Item = Alignable & { index: number; sketch?: number[] };

const itemOf = (cell: Alignable, index: number): Item => ({
  ...cell,
  index,
  text: tidyText(cell.text),
});

function likeness(a: Item, b: Item): number {
  if (a.text === b.text) return 1;
  a.sketch ??= sketchOf(a.text);
  b.sketch ??= sketchOf(b.text);
  return Math.min(overlap(a.sketch, b.sketch), 0.99);
}

/** The heaviest choice of items whose ranks rise: what stayed in order when others were moved. */
export function keptInOrder<T>(items: T[], rank: (item: T) => number, weight: (item: T) => number) {
  type Chain = { item: T; rank: number; weight: number; previous?: Chain };
  const chains: Chain[] = [];
  const heaviestBelow = (limit: number) =>
    chains.reduce<Chain | undefined>(
      (best, chain) => (chain.rank < limit && chain.weight > (best?.weight ?? 0) ? chain : best),
      undefined,
    );
  for (const item of items) {
    const previous = heaviestBelow(rank(item));
    const total = weight(item) + (previous?.weight ?? 0);
    chains.push({ item, rank: rank(item), weight: total, previous });
  }
  const kept: T[] = [];
  for (let link = heaviestBelow(Infinity); link; link = link.previous) kept.push(link.item);
  return kept.reverse();
}

type Pair = { ours: Item; theirs: Item; by: Match["by"]; score: number };

function pairsByKey(release: Item[], submitted: Item[]): Pair[] {
  const named = release.flatMap((item) => (item.keys ?? []).map((key) => ({ key, item })));
  const owners = Map.groupBy(named, ({ key }) => key);
  return submitted.flatMap((theirs) =>
    (theirs.keys ?? []).flatMap((key): Pair[] => {
      const [owner, rival] = owners.get(key) ?? [];
      if (!owner || rival) return [];
      const ours = owner.item;
      // Of copies that share a key: the unchanged one, then the best named, then the most alike.
      const named = (ours.keys ?? []).reduce(
        (sum, each, rank) => sum + (theirs.keys?.includes(each) ? 4 / 2 ** rank : 0),
        0,
      );
      const score = ours.text === theirs.text ? 10 + named : named + likeness(ours, theirs);
      return [{ ours, theirs, by: "key", score }];
    }),
  );
}

/** Repeated texts, such as stubs, wait until their neighbours can tell them apart. */
function pairsByUniqueText(release: Item[], submitted: Item[]): Pair[] {
  const candidates = Map.groupBy(submitted, (item) => item.text);
  return [...Map.groupBy(release, (item) => item.text)].flatMap(([text, [ours, rival]]): Pair[] => {
    const [theirs, copy] = candidates.get(text) ?? [];
    return text && ours && theirs && !rival && !copy
      ? [{ ours, theirs, by: "text", score: 1 }]
      : [];
  });
}

/** Filling a cell meant for an answer outweighs a likeness to a fixed one. */
function pairUp(ours: Item, theirs: Item, alike: number): Pair | undefined {
  if (ours.text === theirs.text) return { ours, theirs, by: "text", score: 4 };
  const sameKind = ours.kind === theirs.kind;
  const bonus = ours.fixed ? 0 : sameKind ? 1 : 0.25;
  if (alike >= SIMILAR) return { ours, theirs, by: "similar", score: bonus + alike };
  if (ours.fixed || !theirs.text) return undefined;
  return { ours, theirs, by: "position", score: bonus + alike };
}

/** The best pairing that keeps both orders. In a huge gap only near cells are compared. */
function pairsInGap(release: Item[], submitted: Item[], reach: number, copies: Set<Item>): Pair[] {
  type Path = { total: number; pair?: Pair; previous?: Path };
  const none: Path = { total: 0 };
  let above: Path[] = [];
  release.forEach((ours, row) => {
    const diagonal = (row * submitted.length) / release.length;
    const paths: Path[] = [];
    submitted.forEach((theirs, column) => {
      const left = paths[column - 1] ?? none;
      const up = above[column] ?? none;
      const previous = above[column - 1] ?? none;
      const best = left.total >= up.total ? left : up;
      const near = Math.abs(column - diagonal) <= reach;
      const comparable = ours.text === theirs.text || (near && !copies.has(theirs));
      const pair = comparable ? pairUp(ours, theirs, likeness(ours, theirs)) : undefined;
      const total = previous.total + (pair?.score ?? 0);
      paths.push(pair && total > best.total ? { total, pair, previous } : best);
    });
    above = paths;
  });
  const pairs: Pair[] = [];
  for (let path = above.at(-1); path?.pair; path = path.previous) pairs.push(path.pair);
  return pairs;
}

/** Cells that were moved out of their gap. */
function pairsElsewhere(release: Item[], submitted: Item[], copies: Set<Item>): Pair[] {
  if (release.length * submitted.length > MAX_COMPARISONS) return [];
  return release.flatMap((ours) =>
    submitted.flatMap((theirs) => {
      const alike = theirs.text ? likeness(ours, theirs) : 0;
      const enough = copies.has(theirs) ? 1 : SIMILAR_ELSEWHERE;
      return (alike >= enough && pairUp(ours, theirs, alike)) || [];
    }),
  );
}

/**
 * For each release cell, the submitted cell that it became, if any: by key, then by equal text,
 * then by similar text or position between matched neighbours. No cell is matched twice.
 */
export function alignCells(release: Alignable[], submitted: Alignable[]): (Match | undefined)[] {
  const [ours, theirs] = [release.map(itemOf), submitted.map(itemOf)];
  const paired = new Map<Item, Pair>();
  const free = (items: Item[]) => items.filter((item) => !paired.has(item));
  const accept = (pairs: Pair[]) => {
    for (const pair of pairs.toSorted((a, b) => b.score - a.score)) {
      if (paired.has(pair.ours) || paired.has(pair.theirs)) continue;
      paired.set(pair.ours, pair).set(pair.theirs, pair);
    }
  };
  accept(pairsByKey(ours, theirs));
  accept(pairsByUniqueText(free(ours), free(theirs)));

  // A word-for-word copy of one release cell is never taken for an edit of another.
  const released = new Set(ours.map((item) => item.text));
  const copies = new Set(theirs.filter((item) => released.has(item.text)));
  const anchors = keptInOrder(
    ours.flatMap((item) => paired.get(item) ?? []),
    (pair) => pair.theirs.index,
    // Of two cells that passed each other, the one that went further is the one that was moved.
    (pair) => 100 + 1 / (1 + Math.abs(pair.ours.index - pair.theirs.index)),
  );
  const reach = MAX_COMPARISONS / (2 * free(ours).length);
  [...anchors, undefined].forEach((end, at) => {
    const gap = (items: Item[], side: "ours" | "theirs") =>
      free(items.slice(anchors[at - 1]?.[side].index, end?.[side].index));
    accept(pairsInGap(gap(ours, "ours"), gap(theirs, "theirs"), reach, copies));
  });
  accept(pairsElsewhere(free(ours), free(theirs), copies));

  return ours.map((item) => {
    const pair = paired.get(item);
    return pair && { index: pair.theirs.index, by: pair.by };
  });
}
