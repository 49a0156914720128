import { mograder } from "@/lib/dialects/mograder";
import type { RebuiltNotebook } from "@/lib/dialects/types";
import { readMarimo } from "@/lib/notebook/marimo";
import type { Notebook } from "@/lib/notebook/types";
import { runOnBoth } from "./both-engines";
import { runRequest } from "./runs";

/** Validates a source by running it, and gives a function that grades a student's file on both engines. */
export async function graderFor(source: Notebook) {
  const code = source.cells.map((cell) => cell.source);
  const runRebuilt = ({ cells }: RebuiltNotebook) =>
    runOnBoth(runRequest("marimo", {}, { cells }), code);
  const inspection = mograder.inspect(source, await runRebuilt(mograder.rebuild(source, source)));
  async function grade(text: string) {
    const rebuilt = mograder.rebuild(source, readMarimo(text, "work.py"));
    const run = await runRebuilt(rebuilt);
    const scores = inspection.questions.map((q) => mograder.score(q, rebuilt, run, inspection));
    return { rebuilt, run, scores, points: scores.map(({ points }) => points) };
  }
  return { inspection, grade };
}

export type Grader = Awaited<ReturnType<typeof graderFor>>;
