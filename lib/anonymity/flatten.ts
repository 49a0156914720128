import { fold } from "@/lib/text/words";

// biome-ignore lint/suspicious/noControlCharactersInRegex: ANSI colours start with escape
const NOT_WORDS = /\u001b\[[\d;]{0,40}m|base64,[A-Za-z0-9+/=]+/g;

export const WORD = /[\p{L}\p{M}\d]+/gu;

const plainLetters = new Map<string, string>();

function plainLetter(letter: string): string {
  const known = plainLetters.get(letter);
  if (known) return known;
  const plain = fold(letter).length === letter.length ? fold(letter) : letter;
  plainLetters.set(letter, plain);
  return plain;
}

/** Without case or accents, and of the same length, so that a place in it is a place in the text. */
export const flatten = (text: string): string =>
  text
    .replace(NOT_WORDS, (match) => " ".repeat(match.length))
    .replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase())
    .replace(/(?![a-z])[\p{Ll}\p{Lu}]/gu, plainLetter);

export const wordsIn = (text: string): string[] => flatten(text).match(WORD) ?? [];
