import * as fc from "fast-check";
import { expect, it } from "vitest";
import type { Cell } from "@/lib/notebook/types";
import {
  answerCell,
  code,
  marked,
  notebookOf,
  RIGHT_MEAN,
  RIGHT_PEAK,
  replace,
  solve,
  strip,
  submit,
  TIDES,
  testCell,
} from "@/testing/nbgrader";
import { nbgrader } from ".";

const IDS = TIDES.cells.map((cell) => cell.id);
const TESTS = TIDES.cells.filter((cell) => cell.id.endsWith("-test"));

const damages: ((cell: Cell, text: string, other: string) => Cell[])[] = [
  () => [],
  (cell) => [cell, cell],
  (cell, source) => [{ ...cell, source }],
  (cell, source) => [{ ...cell, source }, cell],
  (cell) => [{ ...cell, type: cell.type === "code" ? "markdown" : "code" }],
  (cell, _, other) => [marked(cell, { grade: true, points: 99, grade_id: other })],
  (cell, source, other) => [cell, code(other, source)],
];

const step = fc.record({
  from: fc.nat(),
  to: fc.option(fc.nat(), { freq: 2 }),
  damage: fc.constantFrom((cell: Cell) => [cell], ...damages),
  text: fc.string(),
  other: fc.constantFrom(...IDS),
});

const submissions = fc.tuple(fc.array(step), fc.boolean()).map(([steps, stripped]) =>
  submit(TIDES, solve, (solved) => {
    const cells = [...solved];
    for (const { from, to, damage, text, other } of steps) {
      const at = from % cells.length;
      const changed = cells.splice(at, 1).flatMap((cell) => damage(cell, text, other));
      cells.splice(to === null ? at : to % (cells.length + 1), 0, ...changed);
    }
    return stripped ? strip(cells) : cells;
  }),
);

const always = (
  check: (cells: ReturnType<typeof nbgrader.rebuild>["cells"], saved: Cell[]) => void,
) =>
  fc.assert(
    fc.property(submissions, (submitted) => {
      check(nbgrader.rebuild(TIDES, submitted).cells, submitted.cells);
    }),
  );

it("holds each of the source's cells once, under ids that are all different", async () => {
  await always((cells) => {
    const ours = cells.filter((cell) => cell.role !== "added").map((cell) => cell.id);
    expect(ours.toSorted()).toEqual(IDS.toSorted());
    expect(new Set(cells.map((cell) => cell.id)).size).toBe(cells.length);
  });
});

it("holds the source's tests, each below the answers and data above it in the source", async () => {
  await always((cells) => {
    const tests = cells.filter((cell) => cell.role === "test");
    expect(tests).toMatchObject(TESTS.map(({ id, type, source }) => ({ id, type, source })));
    const at = (id: string) => cells.findIndex((cell) => cell.id === id);
    expect(Math.max(at("data"), at("mean"))).toBeLessThan(at("mean-test"));
    expect(at("peak")).toBeLessThan(at("peak-test"));
  });
});

it("loses no answer and gives away no solution", async () => {
  await always((cells, saved) => {
    const texts = cells.map((cell) => cell.source);
    for (const answer of [RIGHT_MEAN, RIGHT_PEAK]) {
      expect(texts.includes(answer)).toBe(saved.some((cell) => cell.source === answer));
    }
    expect(JSON.stringify(cells)).not.toMatch(/SOLUTION|max\(heights\)|bulge/);
  });
});

it("rebuilds 2,000 stripped cells", () => {
  const source = notebookOf(
    Array.from({ length: 1000 }, (_, n) => [
      answerCell(`a${n}`, `x${n} = ${n}`),
      testCell(`t${n}`, 1, `assert x${n} == ${n}`),
    ]).flat(),
  );
  const answers = (cells: Cell[]) =>
    cells.map((cell, n) => (n % 2 ? cell : { ...cell, source: `mine = ${n}` }));
  const { cells } = nbgrader.rebuild(source, submit(source, answers, strip));
  expect(cells.map((cell) => [cell.id, cell.source])).toEqual(
    answers(source.cells).map((cell) => [cell.id, cell.source]),
  );
});

it("rebuilds a huge answer with 1,900 copies of its stub", () => {
  const huge = "x = 1\n".repeat(300_000);
  const copies = replace("mean", (stub) => [{ ...stub, source: huge }, ...Array(1900).fill(stub)]);
  const { cells } = nbgrader.rebuild(TIDES, submit(TIDES, copies));
  expect(cells.map((cell) => cell.id)).toEqual(IDS);
  expect(cells[4]?.source === huge).toBe(true);
});
