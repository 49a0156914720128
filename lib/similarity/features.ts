import { hashAll, hashText } from "./hash";
import type { Term } from "./statements";

export type Span = { start: number; end: number };

/** A scrap of a cell that survives disguise. */
export type Feature = {
  hash: number;
  /** How much evidence it is. At 0 it is no part of this work, and is there to be matched. */
  size: number;
  spans: Span[];
};

const WORDS_IN_A_SHINGLE = 4;
const SHINGLE_SIZE = 3;
/** A string with fewer words is a label or a message. */
const WORDS_IN_PROSE = 8;
/** A longer statement is taken in overlapping pieces, so that one edit does not hide it. */
const TERMS_IN_A_PIECE = 12;
const TERMS_IN_A_LINK = 24;
/** To the next statement, past one or two that were slipped in, and back to one that was swapped. */
const STEPS = [1, 2, 3, -1];

/** Scripts that put no spaces between words are taken a character at a time. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}`;
const WORD = new RegExp(String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{M}\p{N}])+`, "gu");

/** Every run of four words, whatever their case and punctuation. */
export function proseFeatures(text: string, offset = 0, fewestWords = 1): Feature[] {
  const words = [...text.matchAll(WORD)];
  if (words.length < fewestWords) return [];
  const hashes = words.map(([word]) => hashText(word.toLowerCase().normalize("NFKC")));
  const length = Math.min(WORDS_IN_A_SHINGLE, words.length);
  return words.slice(length - 1).map((last, at) => ({
    hash: hashAll(hashes.slice(at, at + length)),
    size: SHINGLE_SIZE,
    spans: [{ start: offset + (words[at]?.index ?? 0), end: offset + last.index + last[0].length }],
  }));
}

/** marimo keeps a written answer in a string. Blanking its opening and escapes keeps the offsets. */
export function stringFeatures({ kind, text, start }: Term): Feature[] {
  if (kind !== "string") return [];
  const blanked = text.replace(/^\w+|\\[nt]/g, (found) => " ".repeat(found.length));
  return proseFeatures(blanked, start, WORDS_IN_PROSE);
}

/** A name counts as the order in which it first appears: `a = a + b` is `x = x + y`, not `x = y + z`. */
export function shapeOf(terms: Term[]): number {
  const names: string[] = [];
  return hashAll(
    terms.map(({ symbol, text }) => {
      if (symbol !== null) return hashText(symbol);
      return names.indexOf(text) + 1 || names.push(text);
    }),
  );
}

function spanOf(terms: Term[]): Span {
  const last = terms.at(-1);
  return { start: terms[0]?.start ?? 0, end: last ? last.start + last.text.length : 0 };
}

function piecesOf(statement: Term[]): Feature[] {
  const count = Math.max(1, statement.length - TERMS_IN_A_PIECE + 1);
  return Array.from({ length: count }, (_, at) => {
    const piece = statement.slice(at, at + TERMS_IN_A_PIECE);
    const size = at === 0 ? piece.length : 1;
    return { hash: shapeOf(piece), size, spans: [spanOf(piece)] };
  });
}

/**
 * Each statement, and each link from one to the next: everyday lines can still be in a telling
 * order. `isGiven` says that the starter code has a statement of that shape.
 */
export function codeFeatures(statements: Term[][], isGiven: (shape: number) => boolean): Feature[] {
  const parts = statements.map((statement) => {
    const head = statement.slice(0, TERMS_IN_A_LINK);
    const pieces = piecesOf(statement);
    const isOwn = pieces.some(({ hash }) => !isGiven(hash));
    return { head, pieces, size: isOwn ? Math.min(head.length, TERMS_IN_A_PIECE) : 0 };
  });
  return parts.flatMap((from, at) => [
    ...from.pieces,
    ...STEPS.flatMap((step) => {
      const to = parts[at + step];
      if (!to) return [];
      const size = step === 1 ? Math.ceil((from.size + to.size) / 2) : 0;
      const spans = [spanOf(from.head), spanOf(to.head)];
      return { hash: shapeOf([...from.head, ...to.head]), size, spans };
    }),
  ]);
}
