import { flatten, wordsIn } from "./flatten";
import { ORDINARY_WORDS } from "./ordinary-words";

export type Identity = {
  name: string;
  email: string | null;
  username: string | null;
  studentNumber: string | null;
};

/** `code` is outside strings and comments, and `label` follows something like "Name:". */
export type Setting = "code" | "prose" | "label";
export type Span = { start: number; end: number };

const START = String.raw`(?:(?<![\p{Ll}\p{Lu}])|(?<=\\[nt]))`;
const END = String.raw`(?![\p{Ll}\p{Lu}])`;

export const anyOf = (texts: string[]): string =>
  texts
    .toSorted((a, b) => b.length - a.length)
    .map((text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"))
    .join("|") || "(?!)";

const isCaseless = (word: string) => /^\p{Lo}/u.test(word);

function sortIdentities(authors: Identity[], known: ReadonlySet<string>) {
  const isOrdinary = (word: string) => ORDINARY_WORDS.has(word) || known.has(word);
  const names = authors
    .flatMap(({ name }) => wordsIn(name.normalize()))
    .filter((word) => word.length > 1 || isCaseless(word));
  const handles = authors
    .flatMap(({ email, username, studentNumber }) => [
      ...[email, email?.split("@")[0], username, studentNumber],
      studentNumber?.match(/\d{6,}/)?.[0],
    ])
    .flatMap((handle) => (handle ? flatten(handle) : []));
  const isUnmistakable = (handle: string) =>
    handle.length >= 5 && !/^\d{1,3}000$/.test(handle) && !isOrdinary(handle);
  const sure = handles.filter((handle) => isUnmistakable(handle) && !names.includes(handle));
  return {
    sure,
    parts: [...new Set([...names, ...handles.filter((handle) => !sure.includes(handle))])],
    isTelling: (word: string) =>
      word.length >= (isCaseless(word) ? 2 : 3) && /\p{L}/u.test(word) && !isOrdinary(word),
  };
}

const IN_PATH = {
  before: /(?:[/\\_]|^import |^from )$/,
  after: /^(?:[/\\_]|[\w-]*\.[a-z]{1,5}\b)/,
};

/**
 * Gives the search for where these authors name themselves. An address, number or unusual username
 * counts anywhere. A word of a name counts only where it cannot well be anything else, and `known`,
 * the instructor's words, are like ordinary ones.
 */
export function nameFinder(authors: Identity[], known: ReadonlySet<string>) {
  const { sure, parts, isTelling } = sortIdentities(authors, known);
  const part = `(?:${anyOf(parts)})`;
  // Compiled only when needed: most text names nobody.
  let patterns: Record<"sure" | "run" | "part", RegExp> | undefined;

  function isName(text: string, { start, end }: Span, words: string[], setting: Setting): boolean {
    const telling = new Set(words.filter(isTelling)).size;
    if (setting === "code") return telling >= 2;
    const typed = text.slice(start, end);
    const isCapital = /^[\p{Lu}\p{Lo}]/u.test(typed);
    const isWhole = new Set(words).size >= 2;
    if (setting === "label") {
      const isAlone = !/\p{L}/u.test(text.slice(0, start) + text.slice(end));
      return telling > 0 || isCapital || isWhole || isAlone;
    }
    if (isWhole) return telling > 0 || /^\p{Lo}|^\p{Lu}.* \p{Lu}/u.test(typed);
    const isInPath =
      IN_PATH.before.test(text.slice(Math.max(0, start - 8), start)) ||
      IN_PATH.after.test(text.slice(end, end + 60));
    return telling > 0 && (isCapital || isInPath);
  }

  return (text: string, setting: Setting): Span[] => {
    const flat = flatten(text);
    if (![...sure, ...parts].some((word) => flat.includes(word))) return [];
    patterns ??= {
      sure: new RegExp(String.raw`${START}(?<!\d\.?)(?:${anyOf(sure)})${END}(?!\d)`, "gu"),
      run: new RegExp(`${START}${part}(?:[ _.,+'’-]{0,3}${part}){0,5}${END}`, "gu"),
      part: new RegExp(part, "gu"),
    };
    const spanOf = ({ index, 0: match }: RegExpExecArray) => ({
      start: index,
      end: index + match.length,
    });
    const words = patterns.part;
    const runs = [...flat.matchAll(patterns.run)].filter((run) =>
      isName(text, spanOf(run), run[0].match(words) ?? [], setting),
    );
    return [...flat.matchAll(patterns.sure), ...runs].map(spanOf);
  };
}
