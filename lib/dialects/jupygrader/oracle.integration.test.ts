import { beforeAll, expect, it } from "vitest";
import type { Notebook } from "@/lib/notebook/types";
import {
  caseCell,
  caseText,
  distributed,
  edited,
  FLOOR_MEAN,
  HIVES,
  handIn,
  RIGHT_MEAN,
  RIGHT_PEAK,
  released,
  yourCode,
} from "@/testing/jupygrader";
import { askJupygrader } from "@/testing/jupygrader-oracle";
import { autograde } from "@/testing/jupygrader-run";
import { code, hidden, write } from "@/testing/nbgrader";
import { jupygrader } from ".";
import { decoded } from "./encoding";
import { withoutSecrets } from "./regions";

const joint = (answer: string) => caseText("joint", 1, yourCode(answer), "assert light == 10");

const SOURCE = edited(HIVES, (cells) => [
  ...cells,
  code("mixed", "count = 0\n### BEGIN SOLUTION\ncount = 3\n#YOUR CODE ENDS\nprint(count)"),
  code("first", caseText("twice", 1, "assert count == 3")),
  code("second", caseText("twice", 1.25, "assert count > 0")),
  code("unpriced", "_test_case = 'unpriced'\nassert count == 3"),
  code("expected", hidden("expected = {'crème': 3}")),
  caseCell(
    "two-blocks",
    2,
    hidden("assert count >= 1"),
    "x = 1",
    hidden("assert count == expected['crème']"),
  ),
  caseCell(
    "flags",
    1,
    "if 'is_lambdagrader_env' in globals() and is_jupygrader_env:",
    "    assert count == 3",
  ),
  caseCell("noisy", 1, "import sys", "print('careful', file=sys.stderr)", "!exit 1", "False"),
  caseCell("exits", 1, "if count != 3:", "    raise SystemExit"),
  caseCell("needs-notes", 1, "assert last_years_mean"),
  code("joint", joint("light = min(weights)")),
]);

const STUDENTS = {
  able: {
    mean: RIGHT_MEAN,
    peak: RIGHT_PEAK,
    why: "They eat.",
    mixed: "%%time\ncount = 3",
    joint: joint("light = 10"),
  },
  weak: {
    mean: FLOOR_MEAN,
    peak: "weights.sort()",
    why: "No idea.",
    mixed: "count = 2\nraise ValueError",
  },
};

let real: Awaited<ReturnType<typeof askJupygrader>>;
beforeAll(async () => {
  real = await askJupygrader(SOURCE, STUDENTS);
});

const marksOf = async (source: Notebook, work: Notebook) =>
  Object.values((await autograde(source, work)).marks);

it("releases the same cells, bar hidden tests, obfuscation and written answers", () => {
  // jupygrader locks a cell that students must write in, and fails to lock a test with a magic.
  const readable = ({ cells }: Notebook) =>
    cells.map(({ id, type, source, metadata: { editable, deletable } }) => ({
      ...{ id, type, locks: ["joint", "noisy"].includes(id) || [editable, deletable] },
      source: id === "why" || withoutSecrets({ type, source: decoded(source) }).source,
    }));
  const ours = released(SOURCE);
  expect(readable(ours)).toEqual(readable(real.release));
  const differing = ours.cells.filter((cell, at) => cell.source !== real.release.cells[at]?.source);
  expect(differing.map(({ id }) => id)).toEqual([
    "mean-test",
    "peak-test",
    "why",
    "expected",
    "two-blocks",
  ]);
});

it("is imitated exactly by the other tests' stand-in for its release", () => {
  const texts = distributed(HIVES).cells.map(({ source }) => source);
  expect(real.release.cells.slice(0, texts.length).map(({ source }) => source)).toEqual(texts);
});

it("finds the same test cases", () => {
  const { questions } = jupygrader.inspect(SOURCE);
  expect(
    questions.map(({ name, max, kind }) => [name.replace(" (2)", ""), max, kind === "manual"]),
  ).toEqual(
    real.graded[0]?.results.map((each) => [
      each.test_case_name,
      each.available_points,
      each.grade_manually,
    ]),
  );
});

it.each([
  [0, [2, 0.5, 4, null, 1, 1.25, 0, 2, 1, 1, 1, 0, 1]],
  [1, [0, 0, 0, null, 0, 1.25, 0, 0, 0, 1, 0, 0, 0]],
])(
  "gives student %i the same marks, from either release and from a graded copy",
  async (at, marks) => {
    const { work, gradedCopy, results } = real.graded[at] ?? expect.unreachable();
    expect(results.map((each) => (each.grade_manually ? null : each.points))).toEqual(marks);
    const answers = Object.entries(Object.values(STUDENTS)[at] ?? {}).map(([id, text]) =>
      write(id, text),
    );
    expect(await marksOf(SOURCE, work)).toEqual(marks);
    expect(await marksOf(SOURCE, handIn(released(SOURCE), ...answers))).toEqual(marks);
    expect(await marksOf(SOURCE, gradedCopy)).toEqual(marks);
    expect(await marksOf(real.release, work)).toEqual(marks);
    expect(jupygrader.rebuild(SOURCE, work).repairs).toEqual([]);
  },
);
