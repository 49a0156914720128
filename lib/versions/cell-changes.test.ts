import * as fc from "fast-check";
import { expect, test } from "vitest";
import type { Notebook } from "@/lib/notebook/types";
import * as nb from "@/testing/nbgrader";
import { cellChanges } from "./cell-changes";

const { TIDES } = nb;

const after = (...changes: nb.Change[]) =>
  cellChanges(TIDES, nb.notebookOf(changes.reduce((cells, change) => change(cells), TIDES.cells)));

const marimo = (sources: string[]): Notebook => ({
  format: "marimo",
  metadata: {},
  cells: sources.map((source, at) => nb.code(`cell-${at + 1}`, source)),
});

test("each kind of change names its cell", () => {
  expect(after()).toEqual([]);
  expect(
    after(
      nb.remove("imports"),
      nb.write("peak-test", "assert peak > 2"),
      nb.reflag("order-test", { grade: true, locked: true, points: 5 }),
      nb.addAfter("style", nb.prose("end", "The end")),
      nb.moveBefore("why-prompt", "title"),
    ),
  ).toMatchObject([
    { kind: "moved", number: 1 },
    { kind: "removed", number: 2, before: "import math", after: "" },
    { kind: "edited", number: 9, before: "assert peak == 3", after: "assert peak > 2" },
    { kind: "edited", number: 10, settings: ["points: 4 → 5"] },
    { kind: "added", number: 13, before: "", after: "The end" },
  ]);
});

test("what Jupyter notes on a cell is no change", () => {
  const timed = nb.replace("peak", (cell) => [
    { ...cell, id: "other", metadata: { ...cell.metadata, execution: { at: 1 } } },
  ]);
  expect(after(timed)).toEqual([]);
});

test("a marimo cell is not compared with whichever had its position", () => {
  expect(cellChanges(marimo(["a", "b", "c"]), marimo(["new", "a", "b", "c2"]))).toMatchObject([
    { kind: "added", after: "new" },
    { kind: "edited", before: "c", after: "c2" },
  ]);
});

test("no cell's text comes or goes unlisted", async () => {
  const sources = fc.array(fc.constantFrom("a", "b", "c", "d", "e"), { maxLength: 8 });
  await fc.assert(
    fc.property(sources, sources, (old, now) => {
      const changes = cellChanges(marimo(old), marimo(now));
      const listed = (side: "before" | "after") =>
        changes.map((each) => each[side]).filter(Boolean);
      expect([...old, ...listed("after")].sort()).toEqual([...now, ...listed("before")].sort());
    }),
  );
});
