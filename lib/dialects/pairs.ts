import type { Cell } from "@/lib/notebook/types";
import { placeAt } from "./nbgrader/preparation";
import type { SourceNotebook } from "./source";

/**
 * A cell of the source, and what students get for it, if anything. `file` and `number` are where
 * its author finds it, which may be in the course's header or footer. A quiz's author has no
 * cells, and goes by the `line` that it starts on.
 */
export type Pair = { file: string; number: number; line?: number; cell: Cell; released?: Cell };

export type Origin = Pick<Pair, "file" | "number" | "line">;

/** What to call a pair's cell in a finding about the file `from`. */
export function nameOf({ file, number, line }: Origin, from: string): string {
  const name = line ? `the section at line ${line}` : `cell ${number}`;
  return file === from ? name : `${name} of ${file}`;
}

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
  const isQuiz = notebook.format === "quiz";
  const named = isQuiz ? underSourceIds(notebook.cells, cells) : cells;
  const released = new Map(named.map((cell) => [cell.id, cell]));
  let nextLine = 1;
  return notebook.cells.map((cell, index) => {
    const line = isQuiz ? nextLine : undefined;
    nextLine += cell.source.split("\n").length;
    const { file = path, cell: number } = placeAt(notebook, index + 1);
    return { file, number, line, cell, released: released.get(cell.id) };
  });
}
