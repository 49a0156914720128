import { describe, expect, test } from "vitest";
import type { Output } from "@/lib/notebook/types";
import * as marimo from "@/testing/mograder";
import {
  answerCell,
  hidden,
  lines,
  notebookOf,
  runOf,
  scheme,
  solution,
  submit,
  taskCell,
  testCell,
} from "@/testing/nbgrader";
import { mograder } from "./mograder";
import { nbgrader } from "./nbgrader";
import { showCells, showCellsToStudent } from "./shown";

const printed = (text: string): Output => ({ type: "stream", name: "stdout", text });

describe("nbgrader", () => {
  const task = taskCell(
    "style",
    1,
    lines("![](attachment:a.png)", scheme("Names ![](attachment:b.png)")),
  );
  const source = notebookOf([
    answerCell("f", solution("f = abs")),
    testCell(
      "t",
      1,
      lines("assert f(1) == 1", hidden("assert f(-7)<limit or floor>f(9)\nassert f(2)==2")),
    ),
    testCell("u", 1, hidden("k = f(-8)\nif k-8: 1/0\nk += 1")),
    {
      ...task,
      attachments: { "a.png": { "image/png": "QQ==" }, "b.png": { "image/png": "Qg==" } },
    },
  ]);
  const rebuilt = nbgrader.rebuild(source, submit(source));
  const resultsWith = (id: string, outputs: Output[]) =>
    runOf(rebuilt, { [id]: { outputs } }).cells;
  const shown = (id: string, ...outputs: Output[]) =>
    showCellsToStudent(rebuilt.cells, resultsWith(id, outputs), nbgrader, []);

  test("a student sees the released cells, and staff see everything", () => {
    const cells = shown("t", printed("called with -7"));
    expect(cells.map((cell) => cell.source)).toEqual(
      submit(source).cells.map((cell) => cell.source),
    );
    expect(JSON.stringify(cells)).not.toMatch(/-7|Names|Qg==/);
    expect(cells[3]?.attachments).toHaveProperty(["a.png"]);
    expect(
      JSON.stringify(showCells(rebuilt.cells, resultsWith("t", [printed("called with")]))),
    ).toMatch(/f\(-7\).*called with.*Names/);
  });

  test.each<[string, Output[]]>([
    ["code that looks like a tag", [printed("['x<y', 'assert f(-7)<limit or floor>f(9)']")]],
    ["a short assertion", [printed("assert f(2)==2")]],
    ["short lines together", [printed(String.raw`'k = f(-8)\nif k-8: 1/0\nk += 1'`)]],
    ["a line in pieces", [printed("assert f(-7)<li"), printed("mit or floor>f(9)")]],
    [
      "a coloured traceback",
      [{ type: "error", name: "E", message: "", traceback: ["\u001b[1massert\u001b[0m f(2)==2"] }],
    ],
    [
      "HTML",
      [{ type: "display", data: { "text/html": "<b>assert</b> f(-7)&lt;limit or floor&gt;f(9)" } }],
    ],
  ])("an output that quotes a hidden test is withheld: %s", (_, outputs) => {
    expect(shown("f", ...outputs)[0]).toMatchObject({
      outputs: [],
      note: expect.stringContaining("hidden test"),
    });
  });

  test("an output that quotes a visible test stays", () => {
    const output = printed("assert f(1) == 1\nAssertionError");
    expect(shown("f", output)[0]?.outputs).toEqual([output]);
  });
});

describe("mograder", () => {
  const secret = 'check("Q1: Negative", [(f(-7) == 7, "Mind the sign")])';
  const source = marimo.marimoNotebook(
    marimo.marksCell('{"Q1": 2}'),
    marimo.solution("f = abs"),
    `check("Q1: One", [(f(1) == 1, f"Got {f(1)}")])\n${marimo.hiddenTests(secret)}`,
  );
  const rebuilt = mograder.rebuild(source, mograder.release(source, "hw"));
  const id = rebuilt.cells.at(-1)?.id ?? "";
  const passing = [marimo.checkCall("Q1: One", 1), marimo.checkCall("Q1: Negative", 1)];
  const { questions } = mograder.inspect(source, marimo.runOf({ [id]: passing }));

  function testCellAfter(message: string) {
    const visible = { label: "Q1: One", conditions: [{ passed: false, message, weight: 1 }] };
    const checks = [visible, marimo.checkCall("Q1: Negative", -1)];
    const run = marimo.runOf({ [id]: { checks, outputs: [printed("Mind the sign")] } });
    return showCellsToStudent(rebuilt.cells, run.cells, mograder, questions).at(-1);
  }

  test("a cell with hidden checks shows only what its visible ones said", () => {
    const cell = testCellAfter("Got 2");
    expect(cell?.outputs).toEqual([printed("Q1: One: failed\n  - Got 2")]);
    expect(JSON.stringify(cell)).not.toMatch(/Negative|Mind the sign/);
  });

  test("a visible check cannot be made to quote a hidden one", () => {
    expect(testCellAfter(`Got ${secret}`)?.outputs).toEqual([]);
  });
});
