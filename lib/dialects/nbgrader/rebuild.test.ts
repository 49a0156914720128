import { describe, expect, it } from "vitest";
import {
  addAfter,
  addBefore,
  answerCell,
  type Change,
  code,
  copy,
  lines,
  moveBefore,
  notebookOf,
  RIGHT_MEAN,
  RIGHT_PEAK,
  reflag,
  remove,
  replace,
  retype,
  solution,
  solve,
  strip,
  submit,
  TIDES,
  tagSkipped,
  testCell,
  write,
} from "@/testing/nbgrader";
import { nbgrader } from ".";

const IDS = TIDES.cells.map((cell) => cell.id);
const rebuilt = (...changes: Change[]) => nbgrader.rebuild(TIDES, submit(TIDES, ...changes));
const kinds = (...changes: Change[]) => rebuilt(...changes).repairs.map((repair) => repair.kind);
const SOLVED = rebuilt(solve).cells;

/** Each cell's id, or its text when it was added, from one id to another. */
function between(first: string, last: string, ...changes: Change[]): string[] {
  const names = rebuilt(...changes).cells.map((cell) =>
    cell.role === "added" ? cell.source : cell.id,
  );
  return names.slice(names.indexOf(first) + 1, names.indexOf(last));
}

describe("an intact notebook", () => {
  it("has no repairs, and gets its hidden tests back", () => {
    const { cells, repairs } = rebuilt(solve, addAfter("mean", code("mine", "mean([1])")));
    expect(repairs).toEqual([]);
    expect(cells.map((cell) => cell.role).join(" ")).toBe(
      "starter starter provided provided answer added test starter answer test test starter starter provided",
    );
    expect(cells.filter((cell) => cell.secret).map((cell) => cell.id)).toEqual([
      "mean-test",
      "style",
    ]);
    expect(cells[6]?.source).toBe(TIDES.cells[5]?.source);
  });

  it.each([
    ["its own ids", TIDES],
    ["counted ids", notebookOf(TIDES.cells.map((cell, n) => ({ ...cell, id: `cell-${n}` })))],
    ["an unmarked answer", notebookOf([code("0", solution("x = 41 + 1")), testCell("t", 1, "x")])],
  ])("rebuilds a source with %s as itself", (_, source) => {
    const { cells, repairs } = nbgrader.rebuild(source, source);
    expect(repairs).toEqual([]);
    expect(cells.map((cell) => cell.source)).toEqual(source.cells.map((cell) => cell.source));
  });

  it("keeps an edit to a plain cell", () => {
    const { cells, repairs } = rebuilt(write("imports", "import cmath"));
    expect(cells[1]).toMatchObject({ id: "imports", source: "import cmath", role: "answer" });
    expect(repairs).toEqual([]);
  });

  it("keeps code that repeats a read-only cell", () => {
    const again = code("mine", "heights = [3, 1, 2]\nTOLERANCE = 0.001");
    const changes = [solve, addAfter("peak", again)];
    expect(between("peak", "peak-test", ...changes)).toEqual([again.source]);
    expect(kinds(...changes)).toEqual([]);
  });

  it("obeys the author's skip tag, except on a test", () => {
    const source = notebookOf(tagSkipped("peak-test")(tagSkipped("imports")(TIDES.cells)));
    const { cells } = nbgrader.rebuild(source, submit(source));
    expect([cells[1]?.type, cells[8]?.type]).toEqual(["raw", "code"]);
  });
});

describe("damage that leaves no trace but a repair", () => {
  it.each<[string, Change, string[]]>([
    ["a deleted test", remove("mean-test"), ["reinserted"]],
    ["a deleted read-only cell", remove("data"), ["reinserted"]],
    ["a deleted plain cell", remove("imports"), ["reinserted"]],
    ["a deleted task", remove("style"), ["reinserted"]],
    ["a deleted stub", remove("why"), ["missing"]],
    ["an emptied test", write("mean-test", ""), ["restored"]],
    ["a copied test", copy("mean-test"), ["duplicate"]],
    ["a copied read-only cell", copy("data"), ["duplicate"]],
    ["a copied answer", copy("mean"), ["duplicate"]],
    ["a retyped test", retype("mean-test", "markdown"), ["retyped"]],
    ["a retyped answer", retype("mean", "raw"), ["retyped"]],
    ["a retyped written answer", retype("why", "code"), ["retyped"]],
    ["a retyped plain cell", retype("imports", "markdown"), ["retyped"]],
    ["a test moved up one", moveBefore("mean-test", "mean"), ["moved"]],
    ["a test moved to the top", moveBefore("order-test", "title"), ["moved"]],
    ["a test moved down", moveBefore("mean-test", "style"), ["moved"]],
    ["a read-only cell moved down", moveBefore("data", "style"), ["moved"]],
    ["raised points", reflag("peak-test", { grade: true, points: 90 }), ["metadata"]],
    ["a test made an answer", reflag("peak-test", { solution: true }), ["metadata"]],
    [
      "another cell's grade id",
      reflag("peak-test", { grade: true, grade_id: "peak" }),
      ["metadata"],
    ],
    ["a skip tag", tagSkipped("peak-test"), ["metadata"]],
    ["stripped metadata and ids", strip, ["metadata"]],
  ])("%s", (_, damage, expected) => {
    expect(rebuilt(solve, damage).cells).toEqual(SOLVED);
    expect(kinds(solve, damage)).toEqual(expected);
  });

  it("does not trust ids that only count cells", () => {
    const count: Change = (cells) => cells.map((cell, n) => ({ ...cell, id: `${n}` }));
    const source = notebookOf(count(TIDES.cells));
    const submitted = submit(source, addBefore("0", code("mine", "x = 1")), count);
    const { cells, repairs } = nbgrader.rebuild(source, submitted);
    expect(cells.map((cell) => cell.id)).toEqual(["added:0", ...IDS.keys()].map(String));
    expect(repairs).toEqual([]);
  });
});

describe("the student's own work", () => {
  it.each(["mean", "mean-copy"])("is found in %s when an answer cell was copied", (id) => {
    const { cells } = rebuilt(copy("mean"), write(id, RIGHT_MEAN), write("peak", RIGHT_PEAK));
    expect(cells).toEqual(SOLVED);
  });

  it("is kept from both copies when they differ", () => {
    const changes = [solve, copy("mean"), write("mean-copy", "mean = None")];
    expect(between("mean-prompt", "mean-test", ...changes)).toEqual(["mean", "mean = None"]);
  });

  it("is shown, and not run, when it replaced a test", () => {
    const { cells, repairs } = rebuilt(write("peak-test", "peak = 3"));
    expect(cells[8]).toMatchObject({ type: "raw", role: "added", source: "peak = 3" });
    expect(cells[9]).toMatchObject({ id: "peak-test", source: "assert peak == 3" });
    expect(repairs).toMatchObject([{ kind: "restored", cellId: "peak-test" }]);
  });

  it("runs when it is in a copy of a test", () => {
    const { cells } = rebuilt(copy("peak-test"), write("peak-test", RIGHT_PEAK));
    expect(cells[8]).toMatchObject({
      type: "code",
      role: "added",
      source: RIGHT_PEAK,
      metadata: {},
    });
  });

  it("is not taken for an edit of the deleted test beside it", () => {
    const changes = [addAfter("peak", code("mine", "peak = 3")), remove("peak-test"), strip];
    expect(rebuilt(...changes).cells.slice(7, 10)).toMatchObject([
      { id: "peak" },
      { type: "code", source: "peak = 3" },
      { id: "peak-test" },
    ]);
  });

  it("still runs where it took the place of a written answer", () => {
    const { cells } = rebuilt(replace("why", () => [code("mine", "print(2)")]));
    expect(cells.slice(11, 13)).toMatchObject([{ id: "why" }, { type: "code", role: "added" }]);
  });

  it("stays in its order, with the tests below it", () => {
    expect(between("mean-prompt", "why-prompt", solve, moveBefore("peak", "mean"))).toEqual([
      "peak",
      "mean",
      "mean-test",
      "peak-prompt",
      "peak-test",
      "order-test",
    ]);
  });

  it("keeps its attachments", () => {
    const attachments = { "moon.png": { "image/png": "AAAA" } };
    const source = "![Moon](attachment:moon.png)";
    const { cells } = rebuilt(replace("why", (cell) => [{ ...cell, source, attachments }]));
    expect(cells[11]).toMatchObject({ source, attachments });
  });
});

describe("an untouched stub", () => {
  const mine = code("mine", RIGHT_MEAN);

  it("runs before the student's definition above it", () => {
    expect(between("mean-prompt", "mean-test", addBefore("mean", mine))).toEqual([
      "mean",
      RIGHT_MEAN,
    ]);
    expect(between("imports", "data", addBefore("data", mine))).toEqual(["mean", RIGHT_MEAN]);
    const peak = addBefore("peak", code("mine", RIGHT_PEAK));
    expect(between("peak-prompt", "peak-test", peak)).toEqual(["peak", RIGHT_PEAK]);
  });

  it.each([
    "from statistics import median, fmean as mean",
    "mean: object = min",
    "a, mean = 1, min",
  ])("gives way to %s", (source) => {
    expect(between("mean-prompt", "mean-test", addBefore("mean", code("mine", source)))).toEqual([
      "mean",
      source,
    ]);
  });

  it("stays below a cell that only shares an import with it", () => {
    const source = notebookOf([answerCell("a", lines("import math", solution("x = math.e")))]);
    const submitted = submit(source, addBefore("a", code("mine", "import math")));
    expect(nbgrader.rebuild(source, submitted).repairs).toEqual([]);
  });

  it("may hold a comment", () => {
    const noted = replace("mean", (cell) => [mine, { ...cell, source: `# Above\n${cell.source}` }]);
    expect(between("mean-prompt", "mean-test", noted)).toEqual(["mean", RIGHT_MEAN]);
  });

  it("does not hand one question's answer to the next", () => {
    const question = (name: string) => [
      answerCell(name, lines("choice = None", solution("choice = 'b'"))),
      testCell(`${name}-test`, 1, "assert choice == 'b'"),
    ];
    const source = notebookOf([...question("one"), ...question("two")]);
    const submitted = submit(source, addAfter("one", code("mine", "choice = 'b'")));
    expect(nbgrader.rebuild(source, submitted).cells.map((cell) => cell.id)).toEqual([
      "one",
      "added:mine",
      "one-test",
      "two",
      "two-test",
    ]);
  });
});
