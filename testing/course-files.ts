import { writeIpynb } from "@/lib/notebook/ipynb";
import type { NamedBytes, Notebook } from "@/lib/notebook/types";
import { type Change, manualCell, notebookOf, prose, submit, write } from "./nbgrader";

export type Files = Record<string, string | Uint8Array>;

export const namedBytes = (files: Files): NamedBytes[] =>
  Object.entries(files).map(([path, content]) => ({ path, bytes: Buffer.from(content) }));

/** The file that a student saves after making these changes to the release. */
export const answered = (source: Notebook, ...changes: Change[]): string =>
  writeIpynb(submit(source, ...changes));

/** One question, `why`, marked by hand out of 10: it has a total without being run. */
export const ESSAY = notebookOf([
  prose("title", "# Tides\nWhy are there two a day?\nAnswer in a sentence."),
  manualCell(prose("why", "The Moon raises a bulge on each side."), 10),
]);

export const ESSAY_SOURCE: Files = { "hw.ipynb": writeIpynb(ESSAY) };

export const essay = (answer: string): string => answered(ESSAY, write("why", answer));
