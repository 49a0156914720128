import type { Notebook } from "@/lib/notebook/types";
import { mograder } from "./mograder";
import { nbgrader } from "./nbgrader";
import { quiz } from "./quiz";
import type { Dialect, DialectId } from "./types";

const DIALECTS: Record<DialectId, Dialect> = { nbgrader, mograder, quiz };

export const dialectById = (id: DialectId): Dialect => DIALECTS[id];

/** The dialect whose markup the notebook carries, or else the first that reads its format. */
export function dialectOf(notebook: Notebook): Dialect {
  const candidates = Object.values(DIALECTS).filter(({ format }) => format === notebook.format);
  const dialect = candidates.find((candidate) => candidate.detect(notebook)) ?? candidates[0];
  if (!dialect) throw new Error(`No dialect reads ${notebook.format} notebooks.`);
  return dialect;
}
