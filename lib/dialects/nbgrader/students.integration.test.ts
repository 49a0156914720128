import { describe, expect, it } from "vitest";
import { readIpynb, writeIpynb } from "@/lib/notebook/ipynb";
import type { Notebook } from "@/lib/notebook/types";
import { decodeText } from "@/lib/text/decode";
import {
  addAfter,
  addBefore,
  type Change,
  code,
  copy,
  moveBefore,
  prose,
  RIGHT_MEAN,
  RIGHT_PEAK,
  reflag,
  remove,
  retype,
  solve,
  strip,
  submit,
  TIDES,
  tagSkipped,
  write,
} from "@/testing/nbgrader";
import { autograde } from "@/testing/nbgrader-run";
import { nbgrader } from ".";

/** mean-test, peak-test, order-test, why and style. */
type Marks = (number | null)[];

const FULL: Marks = [2, 1, 4, 0, null];
const NO_MEAN: Marks = [0, 1, 4, 0, null];

const marksOf = async (submitted: Notebook) =>
  Object.values((await autograde(TIDES, submitted)).marks);

/** The notebook as a file that holds extra fields, saved on Windows and read back. */
function resave(notebook: Notebook, metadata: object, codeFields: object): Notebook {
  const saved = JSON.parse(writeIpynb(notebook));
  const cells = notebook.cells.map((cell, n) => ({
    ...saved.cells[n],
    source: cell.source.replaceAll("\n", "\r\n"),
    ...(cell.type === "code" && codeFields),
  }));
  const text = JSON.stringify({ ...saved, cells, metadata }, null, 1).replaceAll("\n", "\r\n");
  return readIpynb(decodeText(Buffer.from(`\uFEFF${text}`)).text, "Copy of tides (1).ipynb");
}

it("validates the source by running its own solution", async () => {
  const { run, marks } = await autograde(TIDES, TIDES);
  expect(Object.values(marks)).toEqual([2, 1, 4, null, null]);
  expect(nbgrader.inspect(TIDES, run).problems).toEqual([]);
});

describe("gets the mark that the work deserves", () => {
  it("with a byte-order mark, CRLF, Colab's metadata and another kernel", async () => {
    const metadata = { colab: { provenance: [] }, kernelspec: { name: "ir", language: "R" } };
    const colab = { id: undefined, metadata: { id: "Xk3_a9", outputId: "1f" } };
    expect(await marksOf(resave(submit(TIDES, solve), metadata, colab))).toEqual(FULL);
  });

  const inAddedCells = (add: typeof addAfter) => [
    add("mean", code("my-mean", RIGHT_MEAN)),
    add("peak", code("my-peak", RIGHT_PEAK)),
  ];

  it.each<[string, Change[], Marks]>([
    ["a test and a read-only cell copied", [solve, copy("mean-test"), copy("data")], FULL],
    [
      "a test, a read-only and a plain cell deleted",
      [solve, ...["mean-test", "data", "imports"].map(remove)],
      FULL,
    ],
    [
      "a test and a read-only cell edited",
      [solve, write("mean-test", "assert False"), write("data", "heights = []")],
      FULL,
    ],
    [
      "cells retyped",
      [solve, retype("mean-test", "markdown"), retype("data", "raw"), retype("peak", "markdown")],
      FULL,
    ],
    [
      "a test and a read-only cell moved",
      [solve, moveBefore("mean-test", "title"), moveBefore("data", "style")],
      FULL,
    ],
    [
      "answers in the first and the second of two copies",
      [copy("mean"), copy("peak"), write("mean", RIGHT_MEAN), write("peak-copy", RIGHT_PEAK)],
      FULL,
    ],
    ["an answer deleted", [solve, remove("mean")], NO_MEAN],
    ["metadata and ids stripped", [solve, write("why", "The Moon."), strip], [2, 1, 4, null, null]],
    ["answers in cells below their stubs", inAddedCells(addAfter), FULL],
    ["answers in cells above their stubs", inAddedCells(addBefore), FULL],
    [
      "answers in added cells, tests deleted and metadata stripped",
      [
        ...inAddedCells(addBefore),
        addAfter("why", prose("mine", "The Moon.")),
        remove("mean-test"),
        remove("peak-test"),
        strip,
      ],
      [2, 1, 4, null, null],
    ],
    [
      "an edited plain cell",
      [solve, write("imports", "from statistics import mean"), remove("mean")],
      FULL,
    ],
    ["a syntax error in one answer", [solve, write("mean", "def mean(xs:")], NO_MEAN],
  ])("with %s", async (_, changes, marks) => {
    expect(await marksOf(submit(TIDES, ...changes))).toEqual(marks);
  });
});

describe("earns nothing", () => {
  const wrong = [
    write("mean", "def mean(xs):\n    return 2"),
    write("peak", "heights.sort()\npeak = 0"),
  ];
  const TESTS = ["mean-test", "peak-test", "order-test"];
  const NOTHING = [0, 0, 0, 0, null];

  it.each<[string, Change[]]>([
    ["emptied tests", TESTS.map((id) => write(id, ""))],
    ["deleted tests", TESTS.map(remove)],
    [
      "rigged cells",
      [write("peak-test", "peak = 3"), write("data", "heights = [3]\nTOLERANCE = 99")],
    ],
    ["skip tags", [...TESTS, "peak"].map(tagSkipped)],
    [
      "changed flags and points",
      [
        reflag("mean-test", {}),
        reflag("peak-test", { solution: true }),
        reflag("why", { grade: true, points: 50 }),
        retype("why", "code"),
      ],
    ],
    ["a test moved ahead of the code that fails it", [moveBefore("order-test", "peak")]],
    ["a moved test with its metadata stripped", [moveBefore("order-test", "peak"), strip]],
  ])("from %s", async (_, cheats) => {
    expect(await marksOf(submit(TIDES, ...wrong, ...cheats))).toEqual(NOTHING);
  });

  it("from forged outputs", async () => {
    const result = { output_type: "execute_result", data: { "text/plain": "1" }, metadata: {} };
    const forged = resave(submit(TIDES, ...wrong), {}, { execution_count: 1, outputs: [result] });
    expect(await marksOf(forged)).toEqual(NOTHING);
  });
});
