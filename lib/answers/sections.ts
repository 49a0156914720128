import {
  headingsIn,
  type Layout,
  layoutOf,
  startsWithHeading,
  titleKey,
} from "@/lib/dialects/headings/sections";
import type { SourceNotebook } from "@/lib/dialects/source";
import type { Part } from "@/lib/points/outline";
import type { Blueprint, Plan } from "./blueprint";
import { isStudents, type PlacedCell, proseIn } from "./cells";
import type { Excerpt } from "./excerpt";

/** Where the questions of a notebook that is read by its headings are. */
export type Sections = {
  layout: Layout;
  /** By released cell, the questions whose section it is in. */
  homes: Map<string, Plan[]>;
  /** By the cell of a heading, the questions that work after it is for. */
  openings: Map<string, Plan[]>;
  /** The same by title, for a heading that a student wrote out again. */
  titles: Map<string, Plan[]>;
};

export function sectionsOf({ dialect, notebook }: SourceNotebook, plans: Plan[]) {
  if (dialect.id !== "headings" && dialect.id !== "marimo-headings") return undefined;
  const layout = layoutOf(notebook);
  const byName = Map.groupBy(plans, ({ question }) => question.name);
  const plansOf = (parts: Part[]) => parts.flatMap(({ name }) => byName.get(name) ?? []);
  const partsAt = Map.groupBy(layout.parts, ({ cell }) => cell);
  const sections: Sections = { layout, homes: new Map(), openings: new Map(), titles: new Map() };
  let home: Plan[] = [];
  notebook.cells.forEach(({ id }, index) => {
    const parts = partsAt.get(index + 1);
    const asked = plansOf(parts ?? []);
    const isSubtotal = asked.length === 0 && parts?.some((part) => part.isSubtotal);
    if (isSubtotal) {
      // Work in the introduction to some questions is shown with the first of them.
      const next = layout.questions.find(({ cell = 0 }) => cell > index);
      sections.openings.set(id, plansOf(next ? [next] : []));
      home = [];
    } else if (asked.length > 0) {
      sections.openings.set(id, asked);
      home = asked;
    }
    sections.homes.set(id, home);
  });
  for (const [key, parts] of Map.groupBy(layout.questions, ({ title }) => titleKey(title))) {
    sections.titles.set(key, plansOf(parts));
  }
  return sections;
}

/**
 * The questions that each cell may be part of. Where that is in doubt, as around a heading that was
 * deleted, it is shown with them all: no work may be left out of the question that it answers.
 */
function placeCells<C extends PlacedCell>(cells: C[], sections: Sections, plans: Plan[]) {
  const { layout, homes, openings, titles } = sections;
  const placed = new Map<C, Set<Plan>[]>();
  let span = new Set(plans.slice(0, 1));
  let renamed = new Set<Plan>();
  for (const cell of cells) {
    const [opened, before] = [openings.get(cell.id), span];
    if (opened && cell.role === "provided") for (const plan of opened) span.add(plan);
    else if (opened) [span, renamed] = [new Set(opened), new Set()];
    const home = new Set(homes.get(cell.id));
    if (!isStudents(cell)) {
      placed.set(cell, [home]);
      continue;
    }
    const named = headingsIn(cell, layout).flatMap(({ title }) => {
      const alike = titles.get(titleKey(title)) ?? [];
      return alike.some((plan) => home.has(plan) || span.has(plan)) ? [] : alike;
    });
    if (named.length > 0) renamed = new Set(named);
    // Text above a heading, in the same cell, ends the section before.
    const endsLast = before !== span && !startsWithHeading(cell, layout);
    placed.set(cell, [home, span, renamed, ...(endsLast ? [before] : [])]);
  }
  return placed;
}

/** The answer is the whole section. Its opening prose, if untouched, is the prompt. */
export function sectionExcerpts<C extends PlacedCell>(
  blueprint: Blueprint,
  sections: Sections,
  cells: C[],
): Excerpt<C>[] {
  const placed = placeCells(cells, sections, blueprint.plans);
  const isGiven = (cell: C) =>
    !isStudents(cell) && (cell.type === "markdown" || proseIn(cell, blueprint) !== undefined);
  return blueprint.plans.map((plan) => {
    const own = cells.filter((cell) => placed.get(cell)?.some((some) => some.has(plan)));
    const start = Math.max(
      0,
      own.findIndex(({ id }) => plan.question.cellIds.includes(id)),
    );
    const end = own.findIndex((cell, at) => at >= start && !isGiven(cell));
    const prompts = own.slice(start, end < 0 ? undefined : end);
    const rest = [...own.slice(0, start), ...own.slice(start + prompts.length)];
    return { plan, prompts, work: rest.filter((cell) => !isGiven(cell)), cells: rest };
  });
}
