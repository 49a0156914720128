import type { Notebook } from "@/lib/notebook/types";
import { mograder } from "../mograder";
import { nbgrader } from "../nbgrader";
import type { Dialect, DialectId } from "../types";
import { inspect } from "./inspect";
import { rebuild } from "./rebuild";
import { layoutOf } from "./sections";
import { withPoints } from "./with-points";

/** `usual` reads the format's other notebooks, and is preferred if any of its markup is there. */
function byHeadings(
  id: DialectId,
  usual: Dialect,
  release: (source: Notebook) => Notebook,
): Dialect {
  return {
    id,
    name: "headings",
    isLastResort: true,
    format: usual.format,
    detect: (notebook) =>
      notebook.format === usual.format &&
      !usual.detect(notebook) &&
      layoutOf(notebook).questions.length > 0,
    inspect,
    release,
    rebuild: (source, submitted) => rebuild(source, release(source).cells, submitted),
    // An untouched section may have been answered elsewhere, even in another file.
    score: () => ({ points: null, state: "needs_marking" }),
    withPoints,
    conceal: ({ source }) => ({ source, secrets: [] }),
  };
}

export const headings = byHeadings("headings", nbgrader, (source) => nbgrader.release(source, ""));

export const marimoHeadings = byHeadings("marimo-headings", mograder, (source) => source);
