import type { DialectId } from "./types";

/** How a source's files are read, beyond what they say themselves. A version keeps its own. */
export type Reading = {
  /** By notebook. Kept, so that a change in detection cannot move the marks of a stored version. */
  dialects?: Record<string, DialectId>;
  /** By notebook, where the instructor overruled the detection. Later versions inherit these. */
  chosen?: Record<string, DialectId>;
  /** Of a version that keeps no `dialects`: every .ipynb is nbgrader's, and no .md is a quiz. */
  byFormat?: true;
};

/** What the version after this one starts from. */
export const inheritedFrom = ({ chosen }: Reading = {}): Reading => (chosen ? { chosen } : {});

export const isQuiz = ({ reading }: { reading: Reading }): boolean =>
  Object.values(reading.dialects ?? {}).includes("quiz");
