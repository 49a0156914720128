import { tidyText } from "@/lib/dialects/align";
import { isAnswer, kindOf } from "@/lib/dialects/nbgrader/markup";
import { error, warning } from "@/lib/dialects/problems";
import type { Dialect, Problem } from "@/lib/dialects/types";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { describeFault } from "./check-regions";
import { decoded, hasPayload, withoutPayloads } from "./encoding";
import {
  asSolution,
  findRegions,
  HIDDEN,
  isGraderOnly,
  replaceRegions,
  TEXT_STUB,
  YOUR_CODE,
} from "./regions";

const mapCells = (notebook: Notebook, change: (cell: Cell) => Cell | []): Notebook => ({
  ...notebook,
  cells: notebook.cells.flatMap(change),
});

const textsOf = (cells: Cell[]) => new Set(cells.map(({ source }) => tidyText(source)));

/** Hidden tests have the same markers in every dialect, once they are decoded. */
function withHiddenTests(cell: Cell): Cell {
  const source = hasPayload(cell.source) ? decoded(cell.source) : "";
  return source.includes(HIDDEN.begin) ? { ...cell, source } : cell;
}

/** Markers that only surround nbgrader's own are a guide to students, and stay. */
function withStubs(cell: Cell): Cell {
  const { regions, faults } = findRegions(cell, YOUR_CODE);
  const own = regions.filter(
    ({ passage }) => passage.trim() && !passage.includes("BEGIN SOLUTION"),
  );
  const stub = cell.type === "code" ? asSolution("") : TEXT_STUB;
  const source = replaceRegions(cell.source, own, () => stub);
  return faults.length > 0 ? cell : { ...cell, source };
}

function faultsOf(cell: Cell, index: number): Problem[] {
  const isStubbed = isAnswer(kindOf(cell)) || cell.source.includes("BEGIN SOLUTION");
  const { faults } = findRegions(cell, YOUR_CODE);
  return faults.map((fault) => (isStubbed ? warning : error)(describeFault(fault), index + 1));
}

/** Another dialect, made to keep jupygrader's solutions, hidden tests and grader-only cells back. */
export function withoutLeftovers(dialect: Dialect): Dialect {
  const cleaned = (source: Notebook) =>
    mapCells(source, (cell) => (isGraderOnly(cell) ? [] : withStubs(withHiddenTests(cell))));
  return {
    ...dialect,
    inspect(source, run) {
      // Emptied and not dropped, as problems name their cells by number.
      const read = mapCells(source, (cell) =>
        isGraderOnly(cell) ? { ...cell, source: "", metadata: {} } : withHiddenTests(cell),
      );
      const inspection = dialect.inspect(read, run);
      return { ...inspection, problems: [...inspection.problems, ...read.cells.flatMap(faultsOf)] };
    },
    release: (source, name) => dialect.release(cleaned(source), name),
    rebuild(source, submitted) {
      const ours = cleaned(source);
      const [staff, given] = [textsOf(source.cells.filter(isGraderOnly)), textsOf(ours.cells)];
      const theirs = mapCells(submitted, (cell) => {
        const text = tidyText(cell.source);
        if (staff.has(text)) return [];
        return given.has(text) ? cell : { ...cell, source: withoutPayloads(cell.source) };
      });
      return dialect.rebuild(ours, theirs);
    },
  };
}
