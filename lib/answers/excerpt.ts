import type { Blueprint, Plan } from "./blueprint";
import { isStudents, type Names, namesOf, type PlacedCell } from "./cells";
import { sectionExcerpts } from "./sections";

/** One student's cells for one question. Each list is in the notebook's order. */
export type Excerpt<C extends PlacedCell = PlacedCell> = {
  plan: Plan;
  prompts: C[];
  /** The answer cells, filled in or not, and whatever else the student wrote for this question. */
  work: C[];
  /** `work` and the tests. */
  cells: C[];
};

/** The student's writing outside the answer cells: added cells, and changes to any other. */
const isLoose = (cell: PlacedCell, blueprint: Blueprint): boolean =>
  isStudents(cell) && cell.source.trim() !== "" && blueprint.cells.get(cell.id)?.kind !== "slot";

/** Loose work belongs to the question that it follows, and to an answer or test just below it. */
function placeLoose<C extends PlacedCell>(cells: C[], blueprint: Blueprint): Map<C, Plan[]> {
  const { homes, plans } = blueprint;
  const placed = new Map<C, Plan[]>();
  const first = cells.find(({ id }) => homes.has(id));
  let above = homes.get(first?.id ?? "") ?? plans;
  let waiting: C[] = [];
  for (const cell of cells) {
    const home = homes.get(cell.id);
    const kind = blueprint.cells.get(cell.id)?.kind;
    if (kind === "slot" || kind === "test") {
      for (const each of waiting) placed.set(each, [...(placed.get(each) ?? []), ...(home ?? [])]);
    }
    if (kind) waiting = [];
    above = home ?? above;
    if (!isLoose(cell, blueprint)) continue;
    placed.set(cell, above);
    waiting.push(cell);
  }
  return placed;
}

/** Adds the loose cells, wherever they are, that define what the work or its tests use. */
function addHelpers<C>(work: Set<C>, plan: Plan, loose: C[], names: (cell: C) => Names): void {
  const definers = new Map<string, C[]>();
  for (const cell of loose.filter((each) => !work.has(each))) {
    for (const name of names(cell).gives) {
      if (!definers.get(name)?.push(cell)) definers.set(name, [cell]);
    }
  }
  if (definers.size === 0) return;
  const take = ({ uses }: Names) => {
    for (const name of uses) {
      for (const cell of definers.get(name) ?? []) work.add(cell);
      definers.delete(name);
    }
  };
  for (const test of plan.tests) take({ ...test, uses: test.uses.difference(test.gives) });
  for (const cell of work) take(names(cell));
}

/** Each of a notebook's questions, as one student answered it. `cells` are the rebuilt ones. */
export function excerptsOf<C extends PlacedCell>(blueprint: Blueprint, cells: C[]): Excerpt<C>[] {
  if (blueprint.sections) return sectionExcerpts(blueprint, blueprint.sections, cells);
  const placed = placeLoose(cells, blueprint);
  const known = new Map<C, Names>();
  const names = (cell: C): Names => {
    const found = known.get(cell) ?? namesOf(cell, blueprint);
    known.set(cell, found);
    return found;
  };
  const among = (released: Plan["slots"]) => (cell: C) => {
    const original = blueprint.cells.get(cell.id);
    return original !== undefined && released.has(original);
  };

  return blueprint.plans.map((plan) => {
    const isNear = (cell: C) => placed.get(cell)?.includes(plan) ?? false;
    const work = new Set(cells.filter((cell) => among(plan.slots)(cell) || isNear(cell)));
    // A task with nothing under it may be about anything, such as the style of all the code.
    if (plan.holistic || (work.size === 0 && plan.question.kind === "manual")) {
      for (const cell of cells) if (placed.has(cell) || cell.role === "answer") work.add(cell);
    }
    addHelpers(work, plan, [...placed.keys()], names);
    return {
      plan,
      prompts: cells.filter((cell) => among(plan.prompts)(cell) && !work.has(cell)),
      work: cells.filter((cell) => work.has(cell)),
      cells: cells.filter((cell) => work.has(cell) || among(plan.tests)(cell)),
    };
  });
}
