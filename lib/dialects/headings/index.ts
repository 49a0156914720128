import type { Notebook, NotebookFormat } from "@/lib/notebook/types";
import { nbgrader } from "../nbgrader";
import type { Dialect, DialectId } from "../types";
import { inspect } from "./inspect";
import { rebuild } from "./rebuild";
import { layoutOf } from "./sections";
import { withPoints } from "./with-points";

function byHeadings(
  id: DialectId,
  format: NotebookFormat,
  release: (source: Notebook) => Notebook,
): Dialect {
  return {
    id,
    name: "headings",
    isLastResort: true,
    format,
    detect: (notebook) => notebook.format === format && layoutOf(notebook).questions.length > 0,
    inspect,
    release,
    rebuild: (source, submitted) => rebuild(source, release(source).cells, submitted),
    // An untouched section may have been answered elsewhere, even in another file.
    score: () => ({ points: null, state: "needs_marking" }),
    withPoints,
    conceal: ({ source }) => ({ source, secrets: [] }),
  };
}

export const headings = byHeadings("headings", "ipynb", (source) => nbgrader.release(source, ""));

export const marimoHeadings = byHeadings("marimo-headings", "marimo", (source) => source);
