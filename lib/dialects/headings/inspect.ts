import type { NotebookRun } from "@/lib/notebook/run";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { outOf, pointsText, totalOf } from "@/lib/points/amounts";
import { describeNesting, type Part } from "@/lib/points/outline";
import { plural } from "@/lib/text/words";
import { isAnswer, kindOf } from "../nbgrader/markup";
import { cellName } from "../nbgrader/preparation";
import { error, warning } from "../problems";
import type { Inspection, NotebookQuestion, Problem } from "../types";
import { layoutOf } from "./sections";

const SECRET_MARKER = /BEGIN (?:SOLUTION|HIDDEN TESTS|MARK SCHEME)/;

const AS_IT_IS =
  "This notebook has no grading markup, so each heading with points is a question that is marked by hand. Students get the notebook as it is, less its outputs: take out any answers first.";

/** Only an instructor's choice of dialect brings such a notebook here. */
function secretProblems(cell: Cell, index: number): Problem[] {
  if (!SECRET_MARKER.test(cell.source) && !isAnswer(kindOf(cell))) return [];
  const message =
    "This cell is marked up as a solution or secret, which reading by headings would give to students. Remove it, or read the notebook in its own dialect.";
  return [error(message, index + 1)];
}

function partProblems(source: Notebook, part: Part): Problem[] {
  const { name, own, repeats, cell } = part;
  const nesting = describeNesting(part);
  const extra = totalOf(own.filter((amount) => amount.extra));
  return [
    nesting && `${nesting}, so it is a question as well as they are.`,
    repeats &&
      `“${repeats.name}” is also the title in ${cellName(source, repeats.cell ?? 0)}, so this is “${name}”.`,
    extra > 0 &&
      `“${name}” has ${pointsText(extra)} of extra credit, outside its maximum. Give it with an extra-credit item in its rubric.`,
  ].flatMap((message) => (message ? warning(message, cell) : []));
}

/** Once only, as a notebook may well break each question's points down in its text. */
function strayProblems(source: Notebook): Problem[] {
  const [first, ...others] = layoutOf(source).strays;
  if (!first) return [];
  const more =
    others.length > 0 ? ` The same goes for ${plural(others.length, "later line")}.` : "";
  const message = `A line gives points but is not a heading, so it is no question. Start it with # to make it one.${more}`;
  return [warning(message, first.cell)];
}

/** A cell that is left for students may well raise an error, but one that hangs holds up every run. */
function runProblems(source: Notebook, run: NotebookRun | undefined): Problem[] {
  return (run?.cells ?? []).flatMap(({ id, state, note = "" }) => {
    if (["ok", "error", "not_run"].includes(state)) return [];
    const cell = source.cells.findIndex((each) => each.id === id) + 1;
    return warning(`This cell did not finish. ${note}`.trim(), cell);
  });
}

export const questionsOf = (source: Notebook): NotebookQuestion[] =>
  layoutOf(source).questions.map(({ name, own, cell = 0 }) => ({
    name,
    kind: "manual",
    max: outOf(own),
    cellIds: [source.cells[cell - 1]?.id ?? ""],
  }));

export function inspect(source: Notebook, run?: NotebookRun): Inspection {
  const secrets = source.cells.flatMap(secretProblems);
  // With no questions, it is passed over even where the version before was read by its headings.
  if (secrets.length > 0) return { questions: [], problems: secrets, allOrNothing: false };
  const questions = questionsOf(source);
  const none =
    "No heading gives points, as “# Part 1 (10 points)” does, so there are no questions. Students get the notebook as it is, less its outputs.";
  const problems = [
    warning(questions.length > 0 ? AS_IT_IS : none),
    ...layoutOf(source).parts.flatMap((part) => partProblems(source, part)),
    ...strayProblems(source),
    ...runProblems(source, run),
  ];
  return { questions, problems, allOrNothing: false };
}
