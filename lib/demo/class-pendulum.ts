import { writeNotebook } from "@/lib/notebook/file";
import type { Notebook } from "@/lib/notebook/types";
import type { CodeAnswer } from "./bank/entry";
import { energies, eulerSteps, periods, verletSteps } from "./bank/pendulum-code";
import { discussions } from "./bank/pendulum-writing";
import { type PendulumAccident, pendulumPlans } from "./bank/plans";
import type { Username } from "./bank/students";
import {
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

const OUT_OF = 100;
const CODE_STUB = /^(?: *\w+ = \.\.\.\n)* *# YOUR CODE HERE\n *pass/m;
const TEXT_STUB = /\*Write your discussion here\.\*/;

const holding =
  (text: string): CellTest =>
  (cell) =>
    cell.source.includes(text);

const ACCIDENT_EDITS: Partial<Record<PendulumAccident, Edit>> = {
  editedCheck: rewrite(holding("Period: zero crossings"), /< 0\.0+1/g, () => "< 1"),
  definedTwice: replaceCell(holding("def euler_step("), (cell) => [
    cell,
    { ...cell, id: `${cell.id}-copy`, source: `# copy, to try things out\n${cell.source}` },
  ]),
};

export function pendulumWork(release: Notebook, username: Username): DemoWork | undefined {
  const plan = pendulumPlans[username];
  if (!plan) return undefined;
  const [hoursBeforeDue, energy, euler, verlet, period, accident] = plan;
  const code: Record<string, CodeAnswer> = {
    energy: energies[energy],
    euler_step: eulerSteps[euler],
    verlet_step: verletSteps[verlet],
    period: periods[period],
  };
  const discussion = discussions[username] ?? UNANSWERED;
  const cells = applyEdits(release.cells, [
    ...Object.entries(code).map(([name, answer]) =>
      fillStub(holding(`def ${name}(`), CODE_STUB, answer.code),
    ),
    fillStub(holding("Write your discussion"), TEXT_STUB, discussion.text),
    (accident && ACCIDENT_EDITS[accident]) ?? unchanged,
  ]);
  const path = accident === "renamed" ? "TP2 pendule.py" : "pendulum.py";
  return {
    files: [{ path, bytes: writeNotebook({ ...release, cells }) }],
    hoursBeforeDue,
    ...marking(Object.values(code), { Discussion: discussion }, OUT_OF),
  };
}
