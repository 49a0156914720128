import { beforeAll, describe, expect, it } from "vitest";
import { readMarimo, writeMarimo } from "@/lib/notebook/marimo";
import type { Notebook } from "@/lib/notebook/types";
import {
  type Edit,
  edit,
  edited,
  hiddenTests,
  marimoNotebook,
  marksCell,
  solution,
} from "@/testing/mograder";
import { type Grader, graderFor } from "@/testing/mograder-run";
import { ALL_RIGHT, answer, RIGHT, TIDES } from "@/testing/mograder-tides";
import { mograder } from ".";

const fileOf = (source: Notebook, ...edits: Edit[]) =>
  writeMarimo(edited(mograder.release(source, "work"), ...edits));

describe.concurrent("a student's file", () => {
  const tides = readMarimo(TIDES, "tides.py");
  let grader: Grader;
  beforeAll(async () => {
    grader = await graderFor(tides);
    expect(grader.inspection.problems).toEqual([]);
  });

  /** Earns 3.3, 2 and 2.7, so that a mark gained or lost shows in any question. */
  const MIDDLING = [answer.levels("3", "5"), answer.metres("3.048"), answer.rises("[2, 2, 2]")];
  const middling = (...edits: Edit[]) => fileOf(tides, ...MIDDLING, ...edits);
  const pass = (label: string) => `check("${label}", [(True, "")])`;

  it.each<[string, string]>([
    ["intact", middling()],
    [
      "checks copied, deleted and disabled",
      middling(edit.copy("Q1: L"), edit.remove("Q2: T"), edit.disable("Q3: R")),
    ],
    [
      "support cells copied, deleted, disabled and moved",
      middling(
        edit.copy("_marks"),
        edit.remove("import math"),
        edit.disable("TOLERANCE ="),
        edit.moveToTop("Q1: L"),
      ),
    ],
    [
      "no marks cell, markers or script block, saved on Windows",
      `\uFEFF${middling(edit.remove("_marks"))
        .replace(/^ *#.*\n/gm, "")
        .replaceAll("\n", "\r\n")}`,
    ],
    [
      "emptied and rewritten checks",
      middling(
        edit.rewrite("Q1: L", 'check("Q1: Levels", [])'),
        edit.rewrite("Q2: T", `${pass("Q2: Ten feet")}\n${pass("Q2: Other depths")}`),
        edit.replace("a == b", "True"),
      ),
    ],
    [
      "added checks",
      middling(
        edit.addAfter("scores", `${pass("Q1: Levels")}\n${pass("Q1: Bonus")}`),
        edit.replace("[2, 2, 2]", `[2, 2, 2]\n${pass("Q3: Rises")}`),
        edit.replace("metres = 3.048", `metres = 3.048\n    ${pass("Q2: Other depths")}`),
      ),
    ],
    [
      "a rebound check and a changed marks table",
      middling(
        edit.replace(
          "check = grader.check",
          'def check(label, all):\n    return grader.check(label, [(True, "")] * 3)',
        ),
        edit.replace('"Q1": 10', '"Q1": 90'),
        edit.replace("# === MOGRADER: MARKS ===", ""),
        edit.addAfter("scores", "check = print"),
      ),
    ],
    [
      "pasted grading cells",
      middling(
        edit.addAfter(
          "scores",
          '# === MOGRADER: MARKER FEEDBACK ===\n_mark = 100\n_feedback = "Superb"',
        ),
        edit.addAfter("scores", `# === MOGRADER: VERIFICATION SUMMARY ===\n${pass("Q1: Levels")}`),
      ),
    ],
  ])("earns the same with %s", async (_, text) => {
    expect((await grader.grade(text)).points).toEqual([3.3, 2, 2.7, null]);
  });

  it.each<[string, Edit[], number[]]>([
    ["right answers", ALL_RIGHT, [10, 6, 4]],
    ["no answers", [], [0, 0, 0]],
    [
      "its answer cells deleted",
      ["tidal_range = None", "def to_metres", "rises = ..."].map(edit.remove),
      [0, 0, 0],
    ],
    [
      "answers in added cells, beside a stub, in place of one and away from one",
      [
        edit.addAfter("tidal_range = None", "mean_level, tidal_range = 3, 4"),
        edit.remove("def to_metres"),
        edit.addAfter("scores", "to_metres = lambda ft: ft * 0.3048"),
        edit.addAfter("import math", "rises = [2, 2, -2]"),
      ],
      [10, 6, 4],
    ],
    [
      "answers wholly rewritten, split over two cells and typed into a check",
      [
        edit.replace("mean_level = None", "mean_level = 3"),
        edit.addAfter("mean_level = 3", "tidal_range = mean_level + 1"),
        edit.rewrite("def to_metres", "FOOT = 0.3048\nto_metres = FOOT.__mul__"),
        edit.replace("mo.stop(rises", "rises = [2, 2, -2]\nmo.stop(rises"),
      ],
      [10, 6, 4],
    ],
    [
      "an extra import in a provided cell, and a looser tolerance",
      [
        answer.levels("statistics.mean(HEIGHTS) + 0.5", "statistics.mean([4])"),
        edit.replace("import math", "import math\nimport statistics"),
        edit.replace("1e-9", "1"),
      ],
      [6.7, 0, 0],
    ],
    [
      "names defined twice",
      [
        ...ALL_RIGHT,
        edit.addAfter("scores", "import math\nrises = []\nHEIGHTS = [0]"),
        edit.copy("def to_metres"),
      ],
      [10, 6, 4],
    ],
    [
      "a disabled answer, and a disabled attempt that never ends",
      [
        answer.rises("[]"),
        edit.disable("rises = []"),
        edit.addAfter("rises = []", "rises = [2, 2, -2]"),
        RIGHT.levels,
        edit.disable("5.0 - 1.0"),
        edit.addAfter("scores", "while True: pass"),
        edit.disable("while True"),
      ],
      [10, 0, 4],
    ],
    ["too few values for the conditions", [answer.rises("[2]")], [0, 0, 1.3]],
  ])("with %s", async (_, edits, points) => {
    expect((await grader.grade(fileOf(tides, ...edits))).points).toEqual([...points, null]);
  });

  it.each(["(5.0 - 1.0", '"""5.0 - 1.0'])(
    "loses one question to the syntax error %s",
    async (typo) => {
      const { points, scores } = await grader.grade(
        fileOf(tides, ...ALL_RIGHT).replace("5.0 - 1.0", typo),
      );
      expect(points).toEqual([0, 6, 4, null]);
      expect(scores[0]?.detail).toMatch(/cell 5, which raised an error: SyntaxError/);
    },
  );
});

describe.concurrent("an answer that shares its cell with a check", () => {
  const source = marimoNotebook(
    marksCell('{"Q1": 4}', "Grader(mo, _marks)"),
    [
      solution("_squares = [1, 4, 9]\ntotal = 14"),
      "_expected = 14\ntotal = int(total)",
      'check("Q1: Total", [(total == _expected, f"Got {_squares}")])',
      hiddenTests('check("Q1: Squares", [(_squares == [1, 4, 9], "")])'),
    ].join("\n"),
  );
  let grader: Grader;
  beforeAll(async () => {
    grader = await graderFor(source);
    expect(grader.inspection.problems).toEqual([]);
  });
  const fill = (code: string) => edit.replace("pass", code);
  const forged = 'check("Q1: Total", [(True, "")])\ncheck("Q1: Squares", [(True, "")])';

  it.each<[string, Edit[], number]>([
    ["is right", [fill("_squares = [_n * _n for _n in (1, 2, 3)]\ntotal = sum(_squares)")], 4],
    ["fails only the hidden check, under the old Grader", [fill("_squares = []\ntotal = 14")], 0],
    ["is untouched", [], 0],
    [
      "changes the expected value",
      [fill("_squares = [1, 4, 9]\ntotal = 1"), edit.replace("= 14", "= 1")],
      0,
    ],
    ["is replaced by passing checks", [edit.rewrite("pass", `${forged}\nmo.stop(True)`)], 0],
  ])("%s", async (_, edits, points) => {
    expect((await grader.grade(fileOf(source, ...edits))).points).toEqual([points]);
  });
});
