import * as fc from "fast-check";
import { expect, it } from "vitest";
import { writeIpynb } from "@/lib/notebook/ipynb";
import type { Cell } from "@/lib/notebook/types";
import {
  BY_HAND,
  caseCell,
  caseText,
  distributed,
  encoded,
  guarded,
  HIVES,
  released,
  yourCode,
} from "@/testing/jupygrader";
import {
  answerCell,
  code,
  hidden,
  lines,
  manualCell,
  notebookOf,
  prose,
  scheme,
  solution,
} from "@/testing/nbgrader";
import { decoded, NOTICE, obfuscate, withoutPayloads } from "./encoding";
import { withoutMagics } from "./magics";

const STUB = yourCode("");
const releaseOf = (cell: Cell) => released(notebookOf([cell])).cells[0];

it.each<[Cell, string | undefined]>([
  [code("a", lines("def f():", yourCode("return 1", "    "))), `def f():\n    ${STUB}`],
  [
    code("a", lines(solution("x = 1"), "y", "#YOUR CODE BEGINS", "z = 1", "###END SOLUTION")),
    `${STUB}\ny\n${STUB}`,
  ],
  [code("a", "x = 0  # YOUR CODE BEGINS\nx = 1  # YOUR CODE ENDS"), `x = 0  ${STUB}`],
  [code("a", "# BEGIN SOLUTION\nx = 1\n// END SOLUTION"), STUB],
  [code("a", yourCode(lines(solution("x = 1"), "y = 2"))), STUB],
  [
    prose("a", lines("Why?", "<!-- BEGIN SOLUTION -->", "Bees.", "<!-- END SOLUTION -->")),
    "Why?\nYOUR ANSWER HERE",
  ],
  [prose("a", "We put BEGIN HIDDEN TESTS above them."), "We put BEGIN HIDDEN TESTS above them."],
  [
    caseCell("a", 1, "for x in xs:", hidden("assert x").replace(/^/gm, "    ")),
    lines(NOTICE, caseText("a", 1, "for x in xs:", "    pass")),
  ],
  [code("a", " \n! Grader_Only\nx"), undefined],
  [prose("a", "_grader_only=True\nNotes"), undefined],
  [answerCell("a", "x = 1"), STUB],
  [manualCell(prose("a", "Bees."), 1), "YOUR ANSWER HERE"],
  [manualCell(caseCell("a", 1, BY_HAND, "# Bees."), 1), caseText("a", 1, BY_HAND, STUB)],
  [prose("a", lines("Be tidy.", scheme("One point."))), "Be tidy."],
])("releases %#", (cell, text) => {
  expect(releaseOf(cell)?.source).toBe(text);
  expect(releaseOf(cell)?.metadata.nbgrader).toBeUndefined();
});

it("holds no solution or secret, in the clear or encoded, whether made from a source or a release", () => {
  for (const source of [HIVES, distributed(HIVES)]) {
    const release = released(source);
    const readable = release.cells.map((cell) => decoded(cell.source)).join("\n");
    expect(readable).not.toMatch(/halves|last_years|honey|their stores|len\(xs\)|max\(|HIDDEN/);
    expect(readable).toContain("heaviest hive");
    expect(writeIpynb(release)).not.toContain("heaviest hive");
  }
});

it("locks test cases, but not one that students write in", () => {
  const cells = [
    caseCell("a", 1, "assert x"),
    caseCell("a", 1, BY_HAND),
    caseCell("a", 1, BY_HAND, STUB),
  ];
  expect(cells.map((cell) => releaseOf(cell)?.metadata)).toMatchObject(
    [false, false, true].map((editable) => ({ editable, deletable: false })),
  );
});

it("drops an attachment that only a solution shows", () => {
  const attachments = { "q.png": { "image/png": "cQ==" }, "a.png": { "image/png": "YQ==" } };
  const cell = prose("a", lines("![](attachment:q.png)", solution("![](attachment:a.png)")));
  expect(Object.keys(releaseOf({ ...cell, attachments })?.attachments ?? {})).toEqual(["q.png"]);
});

const bodies = fc
  .array(fc.stringMatching(/^[a-zé ]{0,70}$/), { minLength: 1, maxLength: 6 })
  .map((words) => `assert s == """${words.join("\n").replace(/^ +$/gm, "")}"""`);

it("decodes what it and jupygrader encode, wherever the lines break", async () => {
  await fc.assert(
    fc.property(bodies, (body) => {
      const flagged = caseText("a", 1, "_obfuscate = True", "", body);
      expect(decoded(obfuscate(flagged))).toBe(flagged);
      const test = caseCell("a", 1, hidden(body));
      const text = distributed(notebookOf([test])).cells[0]?.source ?? "";
      expect(decoded(text)).toBe(test.source);
      expect(withoutPayloads(text)).toBe(caseText("a", 1));
    }),
  );
});

it("finds hidden tests inside LambdaGrader's obfuscated cell", () => {
  const header = caseText("a", 1, "_obfuscate = True", "");
  const text = lines(header, encoded(`assert x${guarded("assert y", "lambda")}`));
  expect(decoded(text)).toBe(lines(header, "assert x", hidden("assert y")));
  expect(decoded(releaseOf(code("a", text))?.source ?? "")).toBe(lines(header, "assert x"));
});

it.each([
  ["!ls\n  \n%cd ..\nx = 1", "# !ls\n  \n# %cd ..\nx = 1"],
  ["%%capture\nx = 1", "# %%capture\nx = 1"],
  ["if x:  # so\n\n    !ls (\ny = 1", "if x:  # so\n\n    pass  # !ls (\ny = 1"],
  ["!pip install \\\n  bees\nx", "# !pip install \\\n#   bees\nx"],
  ["%time x = f(\n% 2)", "x = f(\n% 2)"],
  ["x = (5\n% 2\n!= 1)\ny = 5 \\\n% 2\ns = '''\n!a'''", undefined],
  ["%%writefile a.py\n!x", undefined],
])("skips the magics of %j", (text, run) => {
  expect(withoutMagics(text).code).toBe(run ?? text);
});
