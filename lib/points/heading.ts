import { UserError } from "@/lib/errors";
import { sumPoints } from "@/lib/marks/arithmetic";
import {
  type Amount,
  exactly,
  mergeAmounts,
  NUMBER,
  outOf,
  piecesOf,
  pointsText,
  type Refusal,
  readAmounts,
  saysExtraCredit,
  statesPoints,
  totalOf,
} from "./amounts";
import { type Block, findBlocks } from "./blocks";
import { type Syntax, USUAL_SYNTAX } from "./syntax";

export type HeadingPoints = {
  /** The heading less its points. */
  title: string;
  /** Empty if it gives no points. `outOf` and `totalOf` add them up. They may be negative. */
  amounts: Amount[];
};

export const LONGEST_HEADING = 2000;
/** `Bonus` and `Extra credit: a proof`, but not `Bonus payments`. */
const EXTRA_TITLE =
  /^(?:extra[ -]credit\b|bonus(?: (?:question|problem|part|exercise|task))?(?! ?\p{L}))|[([](?:extra[ -]credit|bonus)[)\]]/iu;
const EXTRA_REMARK = /^(?:extra[ -]credit|bonus)$/i;

type PointBlock = Block & { pieces: string[] };

function pointBlocks(text: string, syntax: Syntax): PointBlock[] {
  const blocks = findBlocks(text, syntax).map((block) => ({
    ...block,
    pieces: piecesOf(block.text, syntax),
  }));
  const found: PointBlock[] = [];
  for (const block of blocks) {
    const last = found.at(-1);
    const isBonus = last && saysExtraCredit(block.text) && /\d/.test(block.text);
    // Inside the points, as in `(6 pts (2 pts each))`, brackets hold a remark.
    if (last && block.start < last.end) last.pieces.push(...(isBonus ? block.pieces : []));
    else if (isBonus || statesPoints(block.pieces)) found.push(block);
  }
  return found;
}

function titleOf(text: string, blocks: Block[], { remove }: Syntax): string {
  const starts = [0, ...blocks.map(({ end }) => end)];
  const rest = starts.map((start, index) => text.slice(start, blocks[index]?.start)).join("");
  return remove
    .reduce((title, pattern) => title.replace(pattern, "").trim(), rest.trim())
    .replace(/\s+/g, " ");
}

/** Reads the text of one heading, such as `Part 2 (14 + 2 auto pts)`, without its `#`. */
export function readHeading(text: string, syntax = USUAL_SYNTAX): HeadingPoints | Refusal {
  const blocks = pointBlocks(text, syntax);
  const title = titleOf(text, blocks, syntax);
  if (blocks.length > 0 && text.length > LONGEST_HEADING) {
    return { refusal: `A heading with points may have at most ${LONGEST_HEADING} characters.` };
  }
  const pieces = blocks.flatMap((block) => block.pieces);
  const amounts = readAmounts(pieces);
  if ("refusal" in amounts) return amounts;
  const isExtra =
    EXTRA_TITLE.test(title.replace(/[*_]/g, "")) ||
    pieces.some((piece) => EXTRA_REMARK.test(piece.trim()));
  const marked = amounts.map((amount) => ({ ...amount, extra: amount.extra || isExtra }));
  return { title, amounts: mergeAmounts(marked) };
}

/**
 * The heading, changed as little as possible so that it is out of `points`. It gains points if it
 * had none, and the first amount takes the difference if it has several.
 */
export function withHeadingPoints(text: string, points: number): string {
  const before = readHeading(text);
  if ("refusal" in before) throw new UserError(before.refusal);
  const [block] = pointBlocks(text, USUAL_SYNTAX);
  if (!block) return `${text.trimEnd()} (${pointsText(points)})`;

  const worth = before.amounts.every(({ extra }) => extra) ? totalOf : outOf;
  const change = sumPoints([points, -worth(before.amounts)]);
  for (const { index, 0: number } of text.matchAll(NUMBER)) {
    const old = Number(number.replace(",", ".").replace(/^[\u2212\u2013]/, "-"));
    if (index < block.start || Number.isNaN(old)) continue;
    const value = sumPoints([old, change]);
    const changed = text.slice(0, index) + exactly(value) + text.slice(index + number.length);
    const after = readHeading(changed);
    if (value >= 0 && "amounts" in after && worth(after.amounts) === points) return changed;
  }
  throw new UserError(`“${text.trim()}” cannot be made worth ${points}. Edit the heading itself.`);
}
