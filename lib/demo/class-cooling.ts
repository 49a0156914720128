import { z } from "zod";
import { writeNotebook } from "@/lib/notebook/file";
import type { Notebook } from "@/lib/notebook/types";
import { fits, models, waits } from "./bank/cooling-code";
import { plots } from "./bank/cooling-plots";
import { critiques } from "./bank/cooling-writing";
import type { CodeAnswer, MarkedAnswer } from "./bank/entry";
import { type CoolingAccident, coolingPlans } from "./bank/plans";
import type { Username } from "./bank/students";
import {
  addAfter,
  applyEdits,
  type CellTest,
  type Edit,
  fillStub,
  replaceCell,
  rewrite,
  unchanged,
} from "./class-edits";
import { marking, UNANSWERED } from "./class-marking";
import type { DemoWork } from "./class-types";

const OUT_OF = 20;
const CODE_STUB = /^ *# YOUR CODE HERE\n *raise NotImplementedError\(\)/m;
const TEXT_STUB = /YOUR ANSWER HERE/;

const gradingSchema = z.object({ grade_id: z.string() });

const named =
  (gradeId: string): CellTest =>
  (cell) =>
    gradingSchema.safeParse(cell.metadata.nbgrader).data?.grade_id === gradeId;

const ACCIDENT_EDITS: Partial<Record<CoolingAccident, Edit>> = {
  deletedTest: replaceCell(named("least_squares_fit"), () => []),
  editedTest: rewrite(named("waiting_time"), /\("(never reached|already past)"/g, (s) => `# ${s}`),
  input: addAfter(named("setup"), "code", 'name = input("Your name: ")\nprint("Work of", name)'),
  noMetadata: (cells) => cells.map((cell, i) => ({ ...cell, id: `pasted-${i}`, metadata: {} })),
};

function writeCritique({ text }: MarkedAnswer, accident?: CoolingAccident): Edit {
  const isCritique = named("model_critique");
  return text && accident === "addedCell"
    ? addAfter(isCritique, "markdown", text)
    : fillStub(isCritique, TEXT_STUB, text);
}

export function coolingWork(release: Notebook, username: Username): DemoWork | undefined {
  const plan = coolingPlans[username];
  if (!plan) return undefined;
  const [hoursBeforeDue, model, fit, wait, plotName, accident] = plan;
  const code: Record<string, CodeAnswer> = {
    model_answer: models[model],
    fit_answer: fits[fit],
    wait_answer: waits[wait],
  };
  const plot: MarkedAnswer = plots[plotName];
  const critique = critiques[username] ?? UNANSWERED;
  const cells = applyEdits(release.cells, [
    ...Object.entries(code).map(([id, answer]) => fillStub(named(id), CODE_STUB, answer.code)),
    fillStub(named("plot_answer"), CODE_STUB, plot.text),
    writeCritique(critique, accident),
    (accident && ACCIDENT_EDITS[accident]) ?? unchanged,
  ]);
  const path = accident === "renamed" ? "coffee FINAL (2).ipynb" : "cooling.ipynb";
  return {
    files: [{ path, bytes: writeNotebook({ ...release, cells }) }],
    hoursBeforeDue,
    ...marking(Object.values(code), { residual_plot: plot, model_critique: critique }, OUT_OF),
  };
}
