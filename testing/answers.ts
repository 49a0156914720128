import { type Blueprint, blueprintOf } from "@/lib/answers/blueprint";
import { dialectOf } from "@/lib/dialects/list";
import { identifyQuestions } from "@/lib/dialects/questions";
import { notebookLanguage } from "@/lib/notebook/ipynb";
import type { NotebookRun } from "@/lib/notebook/run";
import type { Cell, Notebook } from "@/lib/notebook/types";

/** A source's blueprint, and the rebuilt cells of a student who makes some changes to its release. */
export function assignmentOf(notebook: Notebook, run?: NotebookRun) {
  const dialect = dialectOf(notebook);
  const source = { path: "hw", notebook, dialect, language: notebookLanguage(notebook) };
  const asked = dialect
    .inspect(notebook, run)
    .questions.map((each) => ({ ...each, notebook: "hw" }));
  const blueprint: Blueprint = blueprintOf(source, identifyQuestions(asked, []));
  const released = dialect.release(notebook, "hw");

  function cellsAfter(...changes: ((cells: Cell[]) => Cell[])[]) {
    const cells = changes.reduce((current, change) => change(current), released.cells);
    return dialect.rebuild(notebook, { ...released, cells }).cells;
  }
  return { blueprint, dialect, cellsAfter };
}
