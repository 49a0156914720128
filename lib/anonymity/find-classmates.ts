import type { Identity, Span } from "./find-names";
import { flatten, WORD, wordsIn } from "./flatten";

type Index = { names: Set<string>; handles: Set<string> };

const indexes = new WeakMap<Identity[], Index>();

/** Among thousands, a short number or a plain word would match data and code by chance. */
const isUnmistakable = (handle: string): boolean =>
  handle.includes("@") || (handle.length >= 7 && /\d/.test(handle) && !handle.endsWith("000"));

function indexOf(roster: Identity[]): Index {
  const names = roster.flatMap(({ name }) => {
    const words = wordsIn(name.normalize());
    return words.flatMap((one) =>
      words.flatMap((other) => (one === other ? [] : `${one} ${other}`)),
    );
  });
  const handles = roster
    .flatMap(({ email, username, studentNumber }) => [email, username, studentNumber])
    .flatMap((handle) => (handle && isUnmistakable(handle) ? flatten(handle) : []));
  return { names: new Set(names), handles: new Set(handles) };
}

/**
 * Where a text names anyone on the roster beyond doubt. Copied work may carry its first author's
 * name, which would say who the other half of a similar pair is.
 */
export function findClassmates(roster: Identity[], text: string): Span[] {
  if (roster.length === 0) return [];
  const index = indexes.get(roster) ?? indexOf(roster);
  indexes.set(roster, index);
  const flat = flatten(text);
  const spans: Span[] = [];
  for (const { index: start, 0: handle } of flat.matchAll(/\w(?:[\w.+@-]{0,250}\w)?/g)) {
    if (index.handles.has(handle)) spans.push({ start, end: start + handle.length });
  }
  let last: (Span & { word: string }) | undefined;
  for (const { index: start, 0: word } of flat.matchAll(WORD)) {
    const end = start + word.length;
    const isCapital = /\p{Lu}/u.test(text.charAt(start));
    const follows = last && /^,? $|^[-_]$/.test(text.slice(last.end, start));
    if (isCapital && last && follows && index.names.has(`${last.word} ${word}`)) {
      spans.push({ start: last.start, end });
    }
    last = isCapital ? { start, end, word } : undefined;
  }
  return spans;
}
