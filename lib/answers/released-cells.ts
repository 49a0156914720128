import { isAnswer, kindOf } from "@/lib/dialects/nbgrader/markup";
import type { SourceNotebook } from "@/lib/dialects/source";
import type { RebuiltCell } from "@/lib/dialects/types";
import { hasHeading, type Names, namesOf, proseIn, type Setting } from "./cells";

/** A cell of the assignment, as it is rebuilt for a student who has changed nothing. */
export type ReleasedCell = Names & {
  id: string;
  /** `slot` is where an answer is meant to go; `task` is nbgrader's. */
  kind: "slot" | "test" | "task" | "prose" | "other";
  type: RebuiltCell["type"];
  source: string;
  prose: string | undefined;
  opensSection: boolean;
};

function kindFor(cell: RebuiltCell, solved: RebuiltCell, setting: Setting, isProse: boolean) {
  if (cell.role === "test") return "test";
  if (kindOf(cell) === "task") return "task";
  // In marimo, a source with no solution blocks lets any code be an answer. A quiz has no other starters.
  const isOpen = setting.format !== "ipynb" && cell.role === "starter" && !isProse;
  if (solved.role === "answer" || isAnswer(kindOf(cell)) || isOpen) return "slot";
  return isProse ? "prose" : "other";
}

export function releasedCells({ notebook, dialect, language }: SourceNotebook): ReleasedCell[] {
  const setting = { format: dialect.format, language };
  const model = new Map(dialect.rebuild(notebook, notebook).cells.map((cell) => [cell.id, cell]));
  return dialect.rebuild(notebook, dialect.release(notebook, "")).cells.map((cell) => {
    const solved = model.get(cell.id) ?? cell;
    const prose = proseIn(cell, setting);
    const kind = kindFor(cell, solved, setting, prose !== undefined);
    const { gives, uses } = namesOf(cell, setting);
    return {
      ...{ id: cell.id, kind, type: cell.type, source: cell.source, prose, uses },
      gives: kind === "slot" ? gives.union(namesOf(solved, setting).gives) : gives,
      opensSection: hasHeading(prose),
    };
  });
}
