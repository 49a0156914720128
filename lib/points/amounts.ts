import Big from "big.js";
import { sumPoints } from "@/lib/marks/arithmetic";
import type { Syntax } from "./syntax";

/** So many points of one type. Ordinary points have the empty type. */
export type Amount = { type: string; points: number; extra: boolean };

export type Refusal = { refusal: string };

export const NUMBER = /(?<![\p{L}\d.])[-\u2212\u2013]?(?:\d+(?:[.,]\d+)*|\.\d+)|\p{No}/gu;
const EXTRA_CREDIT = /\b(?:extra|bonus|ec|xc)\b/i;
/** Points that are already counted, as in `(6 pts, 2 pts each)`. */
const RATE = /^(?:each|per)\b/i;
/** Counts or names something other than points, as in `(10 minutes, 5 pts)` or `(5 pts, due Oct 3)`. */
const OTHER_UNIT =
  /%|\b(?:due|see|tries|(?:attempt|min|minute|hour|day|week|word|sentence|line|page|chapter|section|lecture)s?)\b|\b(?:part|question)s?$/i;
const LETTER = /[\p{Lu}\p{Ll}]/u;
/** Stands where the word for points was. */
const WORD = "\0";

export const saysExtraCredit = (text: string): boolean => EXTRA_CREDIT.test(text);

export const totalOf = (amounts: Amount[]): number =>
  sumPoints(amounts.map(({ points }) => points));

/** The points less any extra credit. */
export const outOf = (amounts: Amount[]): number => totalOf(amounts.filter(({ extra }) => !extra));

/** One amount for each type, in order of appearance. */
export const mergeAmounts = (amounts: Amount[]): Amount[] =>
  [...Map.groupBy(amounts, ({ type, extra }) => `${extra} ${type}`).values()].flatMap((alike) =>
    alike.slice(0, 1).map((first) => ({ ...first, points: totalOf(alike) })),
  );

/** A block's pieces, with the word for points marked wherever it starts a word. */
export function piecesOf(text: string, { word, remove }: Syntax): string[] {
  const plain = text.replaceAll(WORD, " ");
  let marked = "";
  let read = 0;
  for (const { index, 0: found } of plain.matchAll(word)) {
    if (index < read || (LETTER.test(found.charAt(0)) && LETTER.test(plain.charAt(index - 1)))) {
      continue;
    }
    marked += plain.slice(read, index) + WORD;
    for (read = index + found.length; LETTER.test(plain.charAt(read)); ) read++;
  }
  return remove
    .reduce((rest, pattern) => rest.replace(pattern, ""), marked + plain.slice(read))
    .replace(/\([^()]*\)/g, " ")
    .split(/[+&;]|(?<!\d),|,(?!\d)/);
}

/** True of `3 pts` and `points: 3`, but not of `see point 3` or `key points`. */
export function statesPoints(pieces: string[]): boolean {
  const text = pieces.join(" ").trim();
  const number = text.search(NUMBER);
  return number >= 0 && (text.startsWith(WORD) || text.lastIndexOf(WORD) > number);
}

const typeOf = (piece: string): string =>
  piece
    .normalize()
    .replace(NUMBER, " ")
    .split(/[\s\0*_`:=/.~$\\{}]+/)
    .filter((word) => /[\p{L}\d%]/u.test(word))
    .join(" ");

function readNumber(written: string, type: string): number | Refusal {
  const plain = written.replace(/^[\u2212\u2013]/, "-");
  // sum_pts reads `3,2 auto` as two amounts, and `1,000` may be a thousand.
  const isDecimalComma = type === "" && /^-?\d+,\d\d?$/.test(plain);
  if (plain.includes(",") && !isDecimalComma) {
    return {
      refusal: `The comma in “${written}” can be read in two ways. Write a decimal with a point, and put + between two amounts.`,
    };
  }
  const decimal = plain.replace(",", ".");
  if (/^-?\d{0,9}(?:\.\d{1,6})?$/.test(decimal)) return Number(decimal) + 0;
  return {
    refusal: `“${written.slice(0, 30)}” cannot be read as points. Write a decimal such as 2.5, with at most 9 digits before the point and 6 after it.`,
  };
}

/** A piece with no number, such as `hard` in `(5 pts, hard)`, is a remark. */
export function readAmounts(pieces: string[]): Amount[] | Refusal {
  const amounts: Amount[] = [];
  for (const piece of pieces) {
    const [first, second] = piece.match(NUMBER) ?? [];
    const type = typeOf(piece);
    const isRemark =
      (amounts.length > 0 && RATE.test(type)) || (!piece.includes(WORD) && OTHER_UNIT.test(type));
    if (first === undefined || isRemark) continue;
    if (second !== undefined) {
      return {
        refusal: `It is not clear whether the points are ${first.slice(0, 30)} or ${second.slice(0, 30)}. Give one number, or put + between two amounts.`,
      };
    }
    const points = readNumber(first, type);
    if (typeof points !== "number") return points;
    amounts.push({ type, points, extra: saysExtraCredit(type) });
  }
  return amounts;
}

/** With every digit, and never an exponent. */
export const exactly = (points: number): string => new Big(points).toFixed();

export const pointsText = (points: number): string =>
  `${exactly(points)} point${points === 1 ? "" : "s"}`;
