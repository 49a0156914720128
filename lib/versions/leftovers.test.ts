import { expect, test } from "vitest";
import { readSource, releaseSource } from "@/lib/dialects/source";
import { rebuildSubmission } from "@/lib/dialects/submission";
import { writeIpynb } from "@/lib/notebook/ipynb";
import type { Cell } from "@/lib/notebook/types";
import { type Files, namedBytes } from "@/testing/course-files";
import * as jg from "@/testing/jupygrader";
import * as mg from "@/testing/mograder";
import * as nb from "@/testing/nbgrader";
import { leftoversOf, silenceLeftovers } from "./leftovers";

/** The added code that runs when `old`'s release, with one text replaced, is graded on `fixed`. */
function addedCode(old: Files, fixed: Files, [from, to] = ["", ""]): string[] {
  const [then, now] = [readSource(namedBytes(old)), readSource(namedBytes(fixed))];
  const release = releaseSource(then, "");
  const leftovers = leftoversOf(rebuildSubmission(then, release), rebuildSubmission(now, release));
  const work = release.map(({ path, bytes }) => ({
    path,
    bytes: Buffer.from(Buffer.from(bytes).toString().replace(from, to)),
  }));
  return rebuildSubmission(now, work)
    .notebooks.flatMap((each) => silenceLeftovers(each, leftovers).rebuilt.cells)
    .filter(({ role, type }) => role === "added" && type === "code")
    .map(({ source }) => source.replace(/^#.*\n?/gm, ""))
    .filter(Boolean);
}

const ipynb = (...cells: Cell[]) => ({ "hw.ipynb": writeIpynb(nb.notebookOf(cells)) });
const locked = (id: string, source: string) => nb.lockedCell(nb.code(id, source));

const DATA = locked("data", "sums = [100]");
const ANSWER = nb.answerCell("take", `def take(n):\n${nb.solution("sums.append(-n)", "    ")}`);
const LAST = nb.testCell("last", 1, "take(20)\nassert sum(sums) == 80");
const FIXED = ipynb(DATA, ANSWER, LAST);
const STUB = "raise NotImplementedError()";

test("a test or locked cell that was removed does not run, unless the student changed it", () => {
  const first = nb.testCell("first", 1, "take(10)\nassert sums[-1] == -10");
  const old = ipynb(DATA, locked("fee", "sums.append(-1)"), ANSWER, first, LAST);
  expect(addedCode(old, FIXED)).toEqual([]);
  expect(addedCode(old, FIXED, ["append(-1)", "sort()"])).toEqual(["sums.sort()"]);
});

test("a removed cell that students could edit is theirs, and runs", () => {
  const old = ipynb(DATA, nb.code("look", "print(sums)"), ANSWER, LAST);
  expect(addedCode(old, FIXED)).toEqual(["print(sums)"]);
});

test("a removed cell runs for a student who relies on it", () => {
  const helpers = ["import math", "def whole(n):\n    return math.floor(n)"];
  const old = ipynb(DATA, ...helpers.map((code, at) => locked(`h${at}`, code)), ANSWER, LAST);
  expect(addedCode(old, FIXED, [STUB, "sums.append(-n)"])).toEqual([]);
  expect(addedCode(old, FIXED, [STUB, "sums.append(-whole(n))"])).toEqual(helpers);
  const starred = ipynb(DATA, locked("all", "from math import *"), ANSWER, LAST);
  expect(addedCode(starred, FIXED)).toEqual(["from math import *"]);
});

test("jupygrader's and mograder's provided cells run only as corrected", () => {
  const hives = (fee: number) =>
    ipynb(
      nb.code("data", "# DO NOT MODIFY THE CODE IN THIS CELL\nsums = [100]"),
      nb.code("fee", `# DO NOT MODIFY THE CODE IN THIS CELL\nsums = sums + [${fee}]`),
      nb.code("total", jg.yourCode("total = sum(sums)")),
      jg.caseCell("test", 1, `assert total == 100 + ${fee}`),
    );
  expect(addedCode(hives(5), hives(7))).toEqual([]);
  expect(addedCode(hives(5), hives(7), ["[5]", "[6]"])).toEqual(["sums = sums + [6]"]);

  const marimo = (fee: number) => {
    const cells = [
      mg.marksCell('{"Q1": 1}'),
      "sums = [100]",
      `sums.append(${fee})\nready = True`,
      `total = None\n${mg.solution("total = ready and sum(sums)")}`,
      'check("Q1: total", [(total > 100, "Too low")])',
    ];
    return { "hw.py": mg.MARIMO_HEADER + cells.map((cell) => mg.cellText(cell)).join("") };
  };
  expect(addedCode(marimo(5), marimo(7), ["total = None", "total = ready"])).toEqual([]);
  expect(addedCode(marimo(5), marimo(7), ["append(5)", "append(6)"])).toHaveLength(1);
});
