import { nbgrader } from "@/lib/dialects/nbgrader";
import type { NamedBytes, Notebook } from "@/lib/notebook/types";
import { runOnBoth } from "./both-engines";

/** Rebuilds, runs on both engines and scores one notebook. The marks are by question name. */
export async function autograde(source: Notebook, submitted: Notebook, files: NamedBytes[] = []) {
  const rebuilt = nbgrader.rebuild(source, submitted);
  const run = await runOnBoth(
    {
      format: "ipynb",
      path: "work.ipynb",
      language: "python",
      cells: rebuilt.cells.filter((cell) => cell.type === "code"),
      files,
      environment: { requirements: [] },
      limits: { cellSeconds: 30, notebookSeconds: 120, memoryMb: 2048 },
    },
    source.cells.map((cell) => cell.source),
  );
  const marks = nbgrader.inspect(source).questions.map((question) => {
    const { points } = nbgrader.score(question, rebuilt, run, { allOrNothing: false });
    return [question.name, points] as const;
  });
  return { run, marks: Object.fromEntries(marks) };
}
