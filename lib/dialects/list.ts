import type { Notebook, NotebookFormat } from "@/lib/notebook/types";
import { likeliest } from "./detection";
import { headings, marimoHeadings } from "./headings";
import { jupygrader } from "./jupygrader";
import { mograder } from "./mograder";
import { nbgrader } from "./nbgrader";
import { quiz } from "./quiz";
import type { Dialect, DialectId } from "./types";

const DIALECTS: Record<DialectId, Dialect> = {
  nbgrader,
  mograder,
  jupygrader,
  quiz,
  headings,
  "marimo-headings": marimoHeadings,
};

export const dialectById = (id: DialectId): Dialect => DIALECTS[id];

/** The dialects that can read a format, of which an instructor may choose one. */
export const dialectsFor = (format: NotebookFormat): Dialect[] =>
  Object.values(DIALECTS).filter((dialect) => dialect.format === format);

/**
 * The dialect that the notebook is most likely in, or else the first that reads its format.
 * `former` is the one in which the version before had questions.
 */
export function dialectOf(notebook: Notebook, former?: DialectId): Dialect {
  const candidates = dialectsFor(notebook.format);
  const dialect =
    (candidates.length > 1 && likeliest(candidates, notebook, former)) || candidates[0];
  if (!dialect) throw new Error(`No dialect reads ${notebook.format} notebooks.`);
  return dialect;
}
