import { formatPoints } from "@/lib/marks/arithmetic";
import type { Correction, OutOf } from "@/lib/render/types";

export const spell = (points: number | null): string =>
  points === null ? "no mark" : formatPoints(points);

const spellOutOf = ({ points, max }: OutOf) =>
  points === null ? `no mark (of ${formatPoints(max)})` : `${spell(points)} / ${formatPoints(max)}`;

function wordsFor({ before, after }: Omit<Correction["questions"][number], "id">): string {
  if (!before) return after ? `new, ${spellOutOf(after)}` : "";
  if (!after) return `removed, was ${spellOutOf(before)}`;
  if (before.max !== after.max) return `${spellOutOf(before)} → ${spellOutOf(after)}`;
  if (before.points === after.points) return `stays ${spell(after.points)}`;
  return `${spell(before.points)} → ${spell(after.points)}`;
}

/** One mark under two versions, on one line. */
export const MarkMove = ({ id, ...move }: Correction["questions"][number]) => (
  <>
    <span className="font-semibold wrap-anywhere">{id}:</span>{" "}
    <span className="tabular-nums">{wordsFor(move)}</span>
  </>
);
