import * as fc from "fast-check";
import { expect, test } from "vitest";
import { deriveResult, type ResultFacts } from "./result";

type Points = Record<string, number | null>;

const byId = (given: Points) =>
  new Map(Object.entries(given).map(([id, points]) => [id, { points }]));
const ran = (scores: Points, flags = {}) => ({
  runState: "finished" as const,
  finishedRun: { current: true, unreadable: false, scores: byId(scores), ...flags },
});
const questions: ResultFacts["questions"] = [
  { id: "code", kind: "auto", max: 0.2 },
  { id: "essay", kind: "manual", max: 0.1 },
];
const scored = ran({ code: 0.2, essay: null });

test.each<[string, Partial<ResultFacts>, Points, string, number | null]>([
  ["nothing done", {}, {}, "submitted", null],
  ["an essay to read", scored, {}, "needs_marking", null],
  ["all done", scored, { essay: 0.1 }, "marked", 0.3],
  ["an override of zero", scored, { code: 0, essay: 0.1 }, "marked", 0.1],
  ["an override taken back", scored, { code: null, essay: 0 }, "marked", 0.2],
  ["an untouched essay", ran({ code: 0.2, essay: 0 }), {}, "marked", 0.2],
  ["a mark above a lowered maximum", scored, { essay: 3 }, "needs_marking", null],
  ["a mark for a dropped question", scored, { essay: 0, gone: 5 }, "marked", 0.2],
  [
    "a run of an older version",
    ran({ code: 0.2 }, { current: false }),
    { essay: 0 },
    "outdated",
    null,
  ],
  ["a failed run", { runState: "failed" }, { essay: 0.1 }, "failed", null],
  ["a failed rerun", { ...scored, runState: "failed" }, { essay: 0.1 }, "failed", 0.3],
  ["a PDF", ran({ code: null, essay: null }, { unreadable: true }), {}, "unreadable", null],
  ["a PDF marked by hand", ran({}, { unreadable: true }), { code: 0, essay: 0 }, "marked", 0],
  ["no questions", { ...ran({}), questions: [] }, {}, "needs_marking", null],
])("%s", (_, facts, marks, status, total) => {
  expect(deriveResult({ questions, marks: byId(marks), ...facts })).toMatchObject({
    status,
    total,
  });
});

test("a total exists just when every question has a mark, and a marker's comes first", () => {
  const tenths = fc.option(fc.integer({ min: 0, max: 50 }));
  return fc.assert(
    fc.property(fc.array(fc.record({ auto: tenths, manual: tenths }), { minLength: 1 }), (rows) => {
      const column = (key: "auto" | "manual") =>
        Object.fromEntries(rows.map((row, id) => [id, row[key] === null ? null : row[key] / 10]));
      const { total } = deriveResult({
        questions: rows.map((_, id) => ({ id: String(id), kind: "auto", max: 5 })),
        marks: byId(column("manual")),
        ...ran(column("auto")),
      });
      const sum = rows.reduce((all, { auto, manual }) => all + (manual ?? auto ?? Number.NaN), 0);
      expect(total).toBe(Number.isNaN(sum) ? null : sum / 10);
    }),
  );
});
