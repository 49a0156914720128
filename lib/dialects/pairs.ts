import type { Cell } from "@/lib/notebook/types";
import { placeAt } from "./nbgrader/preparation";
import type { SourceNotebook } from "./source";

/**
 * A cell of the source, and what students get for it, if anything. `file` and `number` are where
 * its author finds it, which may be in the course's header or footer.
 */
export type Pair = { file: string; number: number; cell: Cell; released?: Cell };

/** What to call a pair's cell in a finding about the file `from`. */
export const nameOf = ({ file, number }: Pick<Pair, "file" | "number">, from: string): string =>
  file === from ? `cell ${number}` : `cell ${number} of ${file}`;

/**
 * A quiz's release is written anew, so its ids mean nothing, but it has the same questions in the
 * same order. A part goes by the question that it stands above, and the title by having no number.
 */
function placesIn(cells: Cell[]): [string, Cell][] {
  let asked = 0;
  return cells.map((cell) => {
    const marks = /^#{2,3}(?=\s|$)/.exec(cell.source)?.[0];
    return [marks ? `${marks} ${marks === "###" ? asked++ : asked}` : "title", cell];
  });
}

function underSourceIds(source: Cell[], released: Cell[]): Cell[] {
  const homes = new Map(placesIn(source));
  return placesIn(released).map(([place, cell]) => ({ ...cell, id: homes.get(place)?.id ?? "" }));
}

/** Only for a source whose inspection has no error. */
export function pairCells({ path, notebook, dialect }: SourceNotebook): Pair[] {
  const { cells } = dialect.release(notebook, "");
  const named = notebook.format === "quiz" ? underSourceIds(notebook.cells, cells) : cells;
  const released = new Map(named.map((cell) => [cell.id, cell]));
  return notebook.cells.map((cell, index) => {
    const { file = path, cell: number } = placeAt(notebook, index + 1);
    return { file, number, cell, released: released.get(cell.id) };
  });
}
