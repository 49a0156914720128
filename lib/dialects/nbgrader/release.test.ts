import * as fc from "fast-check";
import { expect, it } from "vitest";
import { writeIpynb } from "@/lib/notebook/ipynb";
import type { Cell } from "@/lib/notebook/types";
import {
  answerCell,
  code,
  hidden,
  lines,
  lockedCell,
  manualCell,
  notebookOf,
  prose,
  scheme,
  solution,
  submit,
  TIDES,
  taskCell,
  testCell,
} from "@/testing/nbgrader";
import { nbgrader } from ".";

const released = (cell: Cell, language?: string) =>
  nbgrader.release(notebookOf([cell], language), "tides").cells[0];

it("replaces solutions and removes hidden tests and mark schemes", () => {
  const sources = Object.fromEntries(submit(TIDES).cells.map((cell) => [cell.id, cell.source]));
  expect(sources).toMatchObject({
    mean: "def mean(xs):\n    # YOUR CODE HERE\n    raise NotImplementedError()",
    "mean-test": "assert abs(mean(heights) - 2) < TOLERANCE",
    why: "YOUR ANSWER HERE",
    style: "Keep your code tidy.",
  });
});

it.each([
  ["R", "# YOUR CODE HERE\nfail()"],
  ["octave", "% YOUR CODE HERE\nerror('No Answer Given!')"],
  ["java", "// YOUR CODE HERE"],
  ["julia", "# YOUR CODE HERE"],
  ["C++17", "// YOUR CODE HERE"],
  ["haskell", "-- YOUR CODE HERE"],
])("writes the stub for %s", (language, stub) => {
  expect(released(answerCell("a", "x = 1"), language)?.source).toBe(stub);
});

it.each([
  { grade: true, points: "2", grade_id: "t1" },
  { grade: true, solution: false, locked: false, points: 2, grade_id: "t1", schema_version: 1 },
  { grade: true, points: 2, grade_id: "t1", schema_version: 2, checksum: "stale", extra: 1 },
])("upgrades %j, with nbgrader's checksum", (markup) => {
  const cell = { ...code("t", "assert x == 1"), metadata: { nbgrader: markup } };
  expect(released(cell)?.metadata).toEqual({
    deletable: false,
    editable: false,
    nbgrader: {
      schema_version: 3,
      grade: true,
      solution: false,
      locked: false,
      grade_id: "t1",
      points: 2,
      cell_type: "code",
      checksum: "d7ed72a1d8c9ab94412d85c20a098938",
    },
  });
});

it("keeps only the attachments that students can see", () => {
  const names = ["plot 1.png", "map.png", "map", "answer.png", "unused.png"];
  const attachments = Object.fromEntries(names.map((name) => [name, { "image/png": "AAAA" }]));
  const shown = '![](attachment:plot%201.png) <img src="attachment:map.png">';
  const task = taskCell("t", 1, lines(shown, scheme("![](attachment:answer.png)")));
  const source = notebookOf([{ ...task, attachments }]);
  for (const { cells } of [submit(source), nbgrader.rebuild(source, notebookOf([]))]) {
    expect(Object.keys(cells[0]?.attachments ?? {}).sort()).toEqual(["map.png", "plot 1.png"]);
  }
});

it("drops the metadata in which editors keep outputs", () => {
  const cell = { ...code("a", "x"), metadata: { tags: ["easy"], colab: { result: "42" } } };
  const source = { ...notebookOf([cell]), metadata: { title: "Tides", widgets: { value: "42" } } };
  const { cells, metadata } = submit(source);
  expect([metadata, cells[0]?.metadata]).toEqual([{ title: "Tides" }, { tags: ["easy"] }]);
});

it("conceals a rebuilt cell as it was released", () => {
  const secret = nbgrader.rebuild(TIDES, TIDES).cells.filter((cell) => cell.secret);
  expect(secret.map(nbgrader.conceal)).toEqual([
    {
      source: "assert abs(mean(heights) - 2) < TOLERANCE",
      secrets: ["assert abs(mean([4, 7]) - 5.5) < TOLERANCE"],
    },
    { source: "Keep your code tidy.", secrets: ["One point for clear names."] },
  ]);
});

it("leaks nothing from any source that it accepts, even with one marker lost or misspelt", async () => {
  const region = fc.constantFrom(solution, hidden, scheme);
  const passage = fc.oneof(
    fc.constant("shown"),
    region.map((wrap) => wrap("SECRET")),
    fc
      .tuple(region, region)
      .map(([outer, inner]) => outer(lines("SECRET", inner("SECRET"), "SECRET"))),
  );
  const kind = fc.constantFrom<(text: string) => Cell>(
    (text) => code("c", text),
    (text) => answerCell("c", text),
    (text) => lockedCell(code("c", text)),
    (text) => testCell("c", 1, text),
    (text) => manualCell(prose("c", text), 1),
    (text) => taskCell("c", 1, text),
  );
  const slip = fc.constantFrom(
    String,
    () => "",
    (line: string) => line.toLowerCase(),
  );
  await fc.assert(
    fc.property(
      kind,
      fc.array(passage, { maxLength: 3 }),
      fc.nat(12),
      slip,
      (make, parts, at, spoil) => {
        const text = lines(...parts)
          .split("\n")
          .map((line, n) => (n === at ? spoil(line) : line));
        const source = notebookOf([make(lines(...text))]);
        fc.pre(nbgrader.inspect(source).problems.every((problem) => problem.severity !== "error"));
        expect(writeIpynb(nbgrader.release(source, "tides"))).not.toMatch(/secret/i);
      },
    ),
    { numRuns: 500 },
  );
});
