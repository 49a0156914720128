import { sourceCellOf } from "@/lib/dialects/cell-of";
import type { Pair } from "@/lib/dialects/pairs";
import type { SourceNotebook } from "@/lib/dialects/source";
import type { RebuiltNotebook } from "@/lib/dialects/types";
import { passagesOf } from "@/lib/leaks/passages";
import type { CellResult, NotebookRun } from "@/lib/notebook/run";
import { changedNames, namesFor } from "./names";

/** One code cell of the release, and how it ended. */
export type Step = {
  file: string;
  number: number;
  code: string;
  /** The instructor's whole cell. */
  original: string;
  /** What the release leaves out of it. */
  solution: string;
  isStub: boolean;
  isTest: boolean;
  result: CellResult;
};

const INVITATION = /YOUR (CODE|ANSWER)|\bTODO\b|NotImplemented/i;
const DEFINES_FUNCTION = /\b(def|lambda|class|function)\b/;

export function stepsOf(cells: Pair[], given: RebuiltNotebook, run: NotebookRun): Step[] {
  const pairs = cells.map((pair) => ({ ...pair, id: pair.cell.id }));
  const results = new Map(run.cells.map((result) => [result.id, result]));
  return given.cells.flatMap(({ id, source: code, role }) => {
    const [pair, result] = [sourceCellOf(pairs, id), results.get(id)];
    if (!pair || !result) return [];
    const isTest = role === "test";
    const solution = passagesOf(pair.cell, pair.released)
      .flatMap(({ kind, lines }) => (kind === "solution" && !isTest ? lines : []))
      .join("\n");
    const isStub = !isTest && (solution !== "" || INVITATION.test(code));
    const original = pair.cell.source;
    return [
      { file: pair.file, number: pair.number, code, original, solution, isStub, isTest, result },
    ];
  });
}

/** The steps that use what a stub or a failed cell should have made, directly or through others. */
export function dependants(steps: Step[], { notebook, language }: SourceNotebook): Set<Step> {
  const names = namesFor(language);
  const libraries = new Set(steps.flatMap(({ code }) => [...names.imported(code)]));
  const facts = steps.map((step) => {
    const code = step.isStub ? step.original : step.code;
    const defined = names.defined(code);
    const made = defined.union(changedNames(code)).difference(libraries);
    return { step, defined, made, used: names.used(step.code) };
  });
  // A provided function may call a stub that comes after it.
  const helpers = new Map(
    facts
      .filter(({ step }) => DEFINES_FUNCTION.test(step.code))
      .flatMap(({ defined, used }) => [...defined].map((name) => [name, [...used]] as const)),
  );
  for (const { used } of facts) {
    for (const name of used) for (const inner of helpers.get(name) ?? []) used.add(inner);
  }
  const found = new Set<Step>();
  let unsound = new Set<string>();
  // Jupyter runs its cells in order, and marimo in whatever order they need.
  const isOrdered = notebook.format !== "marimo";
  let known: number;
  do {
    known = unsound.size;
    for (const { step, defined, made, used } of facts) {
      if (!used.isDisjointFrom(unsound)) found.add(step);
      if (step.isStub || found.has(step)) unsound = unsound.union(made);
      else if (step.result.state !== "ok") unsound = unsound.union(defined);
    }
  } while (!isOrdered && unsound.size > known);
  return found;
}
