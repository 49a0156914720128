import type { Expansion } from "./nbgrader/autotest";
import type { DialectId } from "./types";

/** How a source's files are read, beyond what they say themselves. A version keeps its own. */
export type Reading = {
  /** By notebook. Kept, so that a change in detection cannot move the marks of a stored version. */
  dialects?: Record<string, DialectId>;
  /** By notebook, where the instructor overruled the detection. Later versions inherit these. */
  chosen?: Record<string, DialectId>;
  /** By notebook, what its AUTOTEST lines became when the source was run. */
  expansions?: Record<string, Expansion>;
  /** Of a version that keeps no `dialects`: every .ipynb is nbgrader's, and no .md is a quiz. */
  byFormat?: true;
};

/** What the version after this one starts from. */
export const inheritedFrom = ({ chosen }: Reading = {}): Reading => (chosen ? { chosen } : {});

export const isQuiz = ({ reading }: { reading: Reading }): boolean =>
  Object.values(reading.dialects ?? {}).includes("quiz");

/** By notebook, the dialects in which a version has questions, unless its instructor chose them. */
export function settledIn(reading: Reading, questions: { notebook: string }[]) {
  const settled = new Map<string, DialectId>();
  for (const { notebook } of questions) {
    const id = reading.byFormat ? "nbgrader" : reading.dialects?.[notebook];
    if (id && !reading.chosen?.[notebook]) settled.set(notebook, id);
  }
  return settled;
}
