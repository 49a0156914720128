import { nbgrader } from "@/lib/dialects/nbgrader";
import { runNotebook } from "@/lib/execution/run-notebook";
import type { NamedBytes, Notebook } from "@/lib/notebook/types";

/** Rebuilds, runs and scores one notebook. The marks are by question name. */
export async function autograde(source: Notebook, submitted: Notebook, files: NamedBytes[] = []) {
  const rebuilt = nbgrader.rebuild(source, submitted);
  const run = await runNotebook({
    format: "ipynb",
    path: "work.ipynb",
    language: "python",
    cells: rebuilt.cells.filter((cell) => cell.type === "code"),
    files,
    environment: { requirements: [] },
    limits: { cellSeconds: 30, notebookSeconds: 120, memoryMb: 2048 },
  });
  const marks = nbgrader.inspect(source).questions.map((question) => {
    const { points } = nbgrader.score(question, rebuilt, run, { allOrNothing: false });
    return [question.name, points] as const;
  });
  return { run, marks: Object.fromEntries(marks) };
}
