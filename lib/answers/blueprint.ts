import { readMarksTable } from "@/lib/dialects/mograder/marks-table";
import { sourceCellsOf } from "@/lib/dialects/mograder/source-cells";
import type { Question } from "@/lib/dialects/questions";
import type { SourceNotebook } from "@/lib/dialects/source";
import { type Setting, wordsIn } from "./cells";
import { promptAbove, slotsTestedBy, slotsUnder } from "./find-slots";
import { type ReleasedCell, releasedCells } from "./released-cells";
import { type Sections, sectionsOf } from "./sections";

/** The released cells that one question is made of. */
export type Plan = {
  question: Question;
  /** One mark for the whole notebook. */
  holistic: boolean;
  prompts: Set<ReleasedCell>;
  slots: Set<ReleasedCell>;
  tests: Set<ReleasedCell>;
};

/** All that one source notebook says about where its answers are. */
export type Blueprint = Setting & {
  cells: Map<string, ReleasedCell>;
  plans: Plan[];
  /** By released cell, the questions that a cell added after it is part of. */
  homes: Map<string, Plan[]>;
  /** The names that the assignment uses or asks for, which a student is not free to choose. */
  reserved: Set<string>;
  /** Only where the questions are the sections under headings. */
  sections?: Sections;
};

const hasOneMark = ({ dialect, notebook }: SourceNotebook): boolean =>
  dialect.id === "mograder" && !readMarksTable(sourceCellsOf(notebook).cells).marks;

type Context = {
  cells: ReleasedCell[];
  format: Setting["format"];
  holistic: boolean;
  byHand: Set<string>;
};

function planOf(question: Question, { cells, format, holistic, byHand }: Context): Plan {
  const named = holistic ? cells : cells.filter(({ id }) => question.cellIds.includes(id));
  const having = (kind: ReleasedCell["kind"]) => named.filter((cell) => cell.kind === kind);
  const found = holistic
    ? []
    : [
        ...having("test").flatMap((test) => slotsTestedBy(test, cells, format)),
        ...having("task").flatMap((task) => slotsUnder(task, cells, byHand)),
      ];
  return {
    ...{ question, holistic, tests: new Set(having("test")) },
    prompts: new Set([...having("task"), ...having("prose")]),
    slots: new Set([...having("slot"), ...found]),
  };
}

/** An answer that no question names goes to the next question in its section, or else the last. */
function adoptOrphans(cells: ReleasedCell[], plans: Plan[]): void {
  const owners = (cell: ReleasedCell) =>
    plans.filter(({ question, slots }) => slots.has(cell) || question.cellIds.includes(cell.id));
  cells.forEach((cell, at) => {
    if (cell.kind !== "slot" || owners(cell).length > 0) return;
    const [above, below] = [cells.slice(0, at + 1), cells.slice(at + 1)];
    const end = below.findIndex(({ opensSection }) => opensSection);
    const start = Math.max(
      0,
      above.findLastIndex(({ opensSection }) => opensSection),
    );
    const nearest = [
      ...below.slice(0, end < 0 ? undefined : end),
      ...above.slice(start).reverse(),
      ...below,
      ...above.toReversed(),
    ].find((each) => owners(each).length > 0);
    for (const plan of nearest ? owners(nearest).slice(0, 1) : plans) plan.slots.add(cell);
  });
}

/** A test may use the answers to earlier questions too. Those are shown, but are not its own. */
function ownSlots(plan: Plan, plans: Plan[], cells: ReleasedCell[]): ReleasedCell[] {
  const slots = cells.filter((cell) => plan.slots.has(cell));
  const earlier = plans.slice(0, plans.indexOf(plan));
  const own = slots.filter((slot) => !earlier.some((other) => other.slots.has(slot)));
  return own.length > 0 ? own : slots.slice(-1);
}

/** A quiz's part may hold the figure or the data that its questions are about. */
function partAbove({ question }: Plan, cells: ReleasedCell[]): ReleasedCell[] {
  const above = cells.slice(
    0,
    cells.findIndex(({ id }) => id === question.cellIds[0]),
  );
  return above.filter(({ prose }) => prose?.startsWith("## ")).slice(-1);
}

function reservedIn(cells: ReleasedCell[]): Set<string> {
  const prose = cells.map((cell) => cell.prose ?? "").join("\n");
  const asked = new Set(wordsIn(prose));
  return new Set([
    ...wordsIn((prose.match(/`[^`]+`/g) ?? []).join(" ")),
    // A test may look a name up by a string.
    ...cells.flatMap((cell) => (cell.kind === "test" ? wordsIn(cell.source) : [...cell.uses])),
    ...cells.flatMap(({ gives }) => [...gives.intersection(asked)]),
  ]);
}

/** `questions` are those of this notebook. */
export function blueprintOf(source: SourceNotebook, questions: Question[]): Blueprint {
  const cells = releasedCells(source);
  const byHand = new Set(
    questions.flatMap(({ kind, cellIds }) => (kind === "manual" ? cellIds : [])),
  );
  const { format } = source.dialect;
  const context = { cells, format, byHand, holistic: hasOneMark(source) };
  const plans = questions.map((question) => planOf(question, context));
  adoptOrphans(cells, plans);
  const homes = new Map<string, Plan[]>();
  for (const plan of plans) {
    const own = ownSlots(plan, plans, cells);
    if (plan.prompts.size === 0) {
      const asked = own.length > 0 ? own : [...plan.tests];
      plan.prompts = new Set(asked.flatMap((cell) => promptAbove(cell, cells)));
    }
    if (format === "quiz") plan.prompts = new Set([...partAbove(plan, cells), ...plan.prompts]);
    for (const { id } of [...plan.prompts, ...own, ...plan.tests]) {
      homes.set(id, [...(homes.get(id) ?? []), plan]);
    }
  }
  return {
    ...{ format, language: source.language, plans, homes },
    cells: new Map(cells.map((cell) => [cell.id, cell])),
    reserved: reservedIn(cells),
    sections: sectionsOf(source, plans),
  };
}
