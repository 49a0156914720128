import { createHash } from "node:crypto";
import type { Cell } from "@/lib/notebook/types";
import { gradeIdOf, isAnswer, isQuestion, kindOf, type Markup, markupOf, pointsOf } from "./markup";

// Only known keys are released, since editors also keep outputs and widget state in metadata.
const NOTEBOOK_KEYS = ["kernelspec", "language_info", "title", "authors", "rise", "toc"];
const CELL_KEYS = [
  "tags",
  "name",
  "slideshow",
  "jupyter",
  "cellView",
  "format",
  "raw_mimetype",
  "editable",
  "deletable",
];

const pick = (metadata: Record<string, unknown>, keys: string[]) =>
  Object.fromEntries(Object.entries(metadata).filter(([key]) => keys.includes(key)));

const withoutUnset = (record: Record<string, unknown>) =>
  Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));

export const releasedNotebookMetadata = (metadata: Record<string, unknown>) =>
  pick(metadata, NOTEBOOK_KEYS);

/** As Python's `str(float(n))`. */
function pythonFloat(n: number): string {
  if (n !== 0 && (n < 1e-4 || n >= 1e16)) return n.toExponential().replace(/-(\d)$/, "-0$1");
  return Number.isInteger(n) ? `${n}.0` : `${n}`;
}

function checksum(cell: Cell, markup: Markup): string {
  const locked = !markup.solution && (markup.grade || markup.locked);
  const flags = [markup.grade, markup.solution, locked].map((on) => (on ? "True" : "False"));
  const points = markup.grade ? pythonFloat(pointsOf(cell)) : "";
  const parts = [cell.source, cell.type, ...flags, gradeIdOf(cell), points];
  return createHash("md5").update(parts.join("")).digest("hex");
}

/** Whether a submitted cell is as it was released, by whichever tool and from whichever version. */
export function hasItsChecksum(cell: Cell): boolean {
  const markup = markupOf(cell);
  const { checksum: given } = Object(cell.metadata.nbgrader);
  return markup !== undefined && given === checksum(cell, markup);
}

/** The metadata of a cell that already holds its released text: locks, schema 3 and a checksum. */
export function releasedCellMetadata(cell: Cell): Record<string, unknown> {
  const kept = pick(cell.metadata, CELL_KEYS);
  const markup = markupOf(cell);
  const kind = kindOf(cell);
  if (!markup || (kind === "plain" && markup.schema_version === 0)) return kept;

  const hasPoints = markup.schema_version > 0 && markup.points !== undefined;
  const points = isQuestion(kind) || hasPoints ? pointsOf(cell) : undefined;
  const nbgrader = { ...markup, points, schema_version: 3 };
  if (kind === "plain") return { ...kept, nbgrader: withoutUnset(nbgrader) };
  return {
    ...kept,
    deletable: false,
    ...(!isAnswer(kind) && { editable: false }),
    nbgrader: withoutUnset({
      ...nbgrader,
      grade_id: gradeIdOf(cell),
      cell_type: cell.type,
      checksum: checksum(cell, markup),
    }),
  };
}
