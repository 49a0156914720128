import { createHmac } from "node:crypto";
import { FIRST_WORDS, SECOND_WORDS } from "./alias-words";

export type HandedIn = {
  id: string;
  /** Everyone whose attempt it is or was. */
  authors: string[];
  /** For how many of them it is the attempt that counts. */
  countsFor: number;
};

const DRAWS_OF_TWO_WORDS = 20;

function drawAlias(key: string, seed: string, taken: Set<string>): string {
  for (let draw = 0; ; draw++) {
    const bytes = createHmac("sha256", key).update(`${seed} ${draw}`).digest();
    const words = [
      FIRST_WORDS[bytes.readUInt32BE(0) % FIRST_WORDS.length],
      SECOND_WORDS[bytes.readUInt32BE(4) % SECOND_WORDS.length],
      ...(draw < DRAWS_OF_TWO_WORDS ? [] : [1000 + (bytes.readUInt32BE(8) % 9000)]),
    ];
    const alias = words.join(" ");
    if (!taken.has(alias)) return alias;
  }
}

/** Work is a newer attempt at an earlier submission if it has most of that one's authors. */
function findEarlier({ authors }: HandedIn, histories: Map<string, HandedIn[]>) {
  const own = new Set(authors);
  const shared = (earlier: HandedIn) => earlier.authors.filter((id) => own.has(id)).length;
  return authors
    .flatMap((id) => histories.get(id)?.toReversed() ?? [])
    .filter((earlier) => 2 * shared(earlier) > earlier.authors.length)
    .toSorted((a, b) => shared(b) - shared(a))[0];
}

/**
 * An alias for each submission, in the aliases' alphabetical order, which is the shuffle. `arrivals`
 * is oldest first. Submissions are never deleted, and the older of two keeps an alias that both
 * draw, so nobody's arrival changes another's. Nothing of a student goes into the draw.
 */
export function aliasesOf(key: string, arrivals: HandedIn[]): Map<string, string> {
  const aliases = new Map<string, string>();
  const taken = new Set<string>();
  const histories = new Map<string, HandedIn[]>();
  for (const work of arrivals) {
    const earlier = findEarlier(work, histories);
    const alias = (earlier && aliases.get(earlier.id)) ?? drawAlias(key, work.id, taken);
    aliases.set(work.id, alias);
    taken.add(alias);
    for (const id of work.authors) histories.set(id, [...(histories.get(id) ?? []), work]);
  }
  // A member who is left behind by a team's newer attempt still counts the old one.
  const counted = arrivals.filter(({ countsFor }) => countsFor > 0);
  for (const [alias, sharers] of Map.groupBy(counted, ({ id }) => aliases.get(id))) {
    const [, ...lesser] = sharers.toSorted((a, b) => b.countsFor - a.countsFor);
    for (const [index, { id }] of lesser.entries()) aliases.set(id, `${alias} ${index + 2}`);
  }
  return new Map([...aliases].sort(([, a], [, b]) => Number(a > b) - Number(a < b)));
}
