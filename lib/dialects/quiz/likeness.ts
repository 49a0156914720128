import { LRUCache } from "lru-cache";
import { fold } from "@/lib/text/words";

/** Code and maths are one token each, as every character in them counts. */
const TOKEN = /`[^`]+`|~~~[^~]+~~~|\$[^$]+\$|[\p{L}\p{M}]+|\d+|[.,:;?](?!\S)|\S/gu;
const isWord = (token: string): boolean => /^\p{L}/u.test(token);

// A class's hand-ins repeat the same texts, and each is compared with many.
const recent = new LRUCache<string, string[]>({
  maxSize: 4_000_000,
  sizeCalculation: (_, text) => text.length + 10,
});

/** Without the punctuation, articles and doubled words that a slip adds or drops. */
export function tokensOf(text: string): string[] {
  const tokens =
    recent.get(text) ??
    [...text.matchAll(TOKEN)]
      .filter(({ 0: token, index }) => !/^[.,:;?]$/.test(token) || text[index + 1]?.trim())
      .map(([token]) => token)
      .filter((token, at, all) => !/^(?:is|of|to|in|a)$/.test(token) || token !== all[at - 1])
      .filter((token) => !/^(?:the|teh|hte)$/i.test(token));
  recent.set(text, tokens);
  return tokens;
}

/** One letter added, dropped, changed or swapped, but not as in “typical” and “atypical”. */
function isMisspelling(first: string, second: string): boolean {
  if (first === second) return true;
  if (!isWord(first) || !isWord(second) || Math.max(first.length, second.length) < 4) return false;
  const [a, b] = [fold(first), fold(second)];
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const restsAgree = (fromA: number, fromB: number) => a.slice(at + fromA) === b.slice(at + fromB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && restsAgree(2, 2);
  return isSwap || (at > 0 && (restsAgree(1, 1) || restsAgree(0, 1) || restsAgree(1, 0)));
}

/** The same but for spelling and spacing. Another number, symbol or word is no typo. */
export function differsByTypos(first: string, second: string): boolean {
  if (first === second) return true;
  const [a, b] = [tokensOf(first), tokensOf(second)];
  if (a.length === 0 || Math.abs(a.length - b.length) > 1) return false;
  if (a.length === b.length) return a.every((token, at) => isMisspelling(token, b[at] ?? ""));
  const runTogether = (tokens: string[]) =>
    tokens.map((token) => (isWord(token) ? token : ` ${token} `)).join("");
  return runTogether(a) === runTogether(b);
}

/** Words were only added or only taken away, and a good part of the longer text is in both. */
export function differsByInsertions(first: string, second: string): boolean {
  const [short = [], long = []] = [first, second].map(tokensOf).sort((a, b) => a.length - b.length);
  if (short.length === 0 || 3 * short.length < long.length) return false;
  let found = 0;
  for (const token of long) if (isMisspelling(token, short[found] ?? "")) found++;
  return found === short.length;
}

type Test<A, B> = (before: A, after: B) => boolean;

/**
 * Adds to `pairs`, from each of `after` to one of `before`, trying each test in turn. Two are paired
 * only if neither passes the test with any other, even one that is taken.
 */
export function pairUp<A, B>(before: A[], after: B[], tests: Test<A, B>[], pairs: Map<B, A>) {
  const taken = new Set(pairs.values());
  for (const fits of tests) {
    for (const item of after) {
      if (pairs.has(item) || taken.size === before.length) continue;
      const [only, rival] = before.filter((each) => fits(each, item));
      if (only === undefined || rival !== undefined || taken.has(only)) continue;
      if (after.some((each) => each !== item && fits(only, each))) continue;
      pairs.set(item, only);
      taken.add(only);
    }
  }
  return pairs;
}
