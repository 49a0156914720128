import { jupygrader } from "@/lib/dialects/jupygrader";
import { runNotebook } from "@/lib/execution/run-notebook";
import { requestFor } from "@/lib/jobs/execute";
import type { Notebook } from "@/lib/notebook/types";

const limits = { cellSeconds: 30, notebookSeconds: 120, memoryMb: 2048 };

/** Rebuilds, runs and scores one notebook as a worker does. The marks are by question name. */
export async function autograde(notebook: Notebook, submitted: Notebook) {
  const rebuilt = jupygrader.rebuild(notebook, submitted);
  const source = { path: "work.ipynb", notebook, dialect: jupygrader, language: "python" };
  const whole = {
    notebooks: [source],
    support: [],
    problems: [],
    environment: { requirements: [] },
  };
  const run = await runNotebook(
    requestFor(whole, { source, rebuilt, files: [] }, { limits }, "warm"),
  );
  const { questions, ...inspection } = jupygrader.inspect(notebook);
  const marks = questions.map(
    (question) =>
      [question.name, jupygrader.score(question, rebuilt, run, inspection).points] as const,
  );
  return { rebuilt, run, questions, marks: Object.fromEntries(marks) };
}
