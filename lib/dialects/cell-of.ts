import type { SourceNotebook } from "./source";
import type { NotebookQuestion } from "./types";

/** The source's cell for a rebuilt cell's id. A cell that is split in two lends its id as a prefix. */
export const sourceCellOf = <C extends { id: string }>(cells: C[], id: string): C | undefined =>
  cells.find((cell) => cell.id === id) ?? cells.find((cell) => id.startsWith(`${cell.id}-`));

/** The ids of the source's cells that belong to a question. */
export function cellsOfQuestion({ notebook, dialect }: SourceNotebook, question: NotebookQuestion) {
  const ids =
    dialect.sourceCellsOf?.(notebook, question) ??
    question.cellIds.flatMap((id) => sourceCellOf(notebook.cells, id)?.id ?? []);
  return [...new Set(ids)];
}
