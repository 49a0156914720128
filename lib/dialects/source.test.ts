import { expect, test } from "vitest";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { type Files, namedBytes } from "@/testing/course-files";
import { TIDES as MARIMO } from "@/testing/mograder-tides";
import { solution, TIDES } from "@/testing/nbgrader";
import { readSource } from "./source";

const JUPYTER = writeIpynb(TIDES);
const read = (files: Files) => readSource(namedBytes(files));

test("notebooks at the top are graded, in order, and other files support them", () => {
  expect(
    read({ "p10.IPYNB": JUPYTER, "p2.py": MARIMO, "tools.py": "x = 1", "data/h.csv": "3" }),
  ).toMatchObject({
    notebooks: [
      { path: "p2.py", dialect: { id: "mograder" } },
      { path: "p10.IPYNB", dialect: { id: "nbgrader" }, language: "python" },
    ],
    support: [{ path: "data/h.csv" }, { path: "tools.py" }],
    problems: [],
  });
});

test.each<[string, string | Uint8Array]>([
  ["old/hw.ipynb", JUPYTER],
  ["hw.ipynb.bak", JUPYTER],
  ["tools.py", solution("x = 1")],
  ["wide.txt", Buffer.from(solution("x = 1"), "utf16le")],
  ["old/large.ipynb", " ".repeat(21 * 2 ** 20) + JUPYTER],
])("%s holds a solution, so it is kept from students", (path, content) => {
  const { support, problems } = read({ "hw.ipynb": JUPYTER, [path]: content });
  expect(support.map((file) => file.path)).toEqual([]);
  expect(problems).toMatchObject([{ severity: "warning", file: path }]);
});

test.each<[Files, string]>([
  [{ "notes.txt": "" }, "There is no notebook"],
  [{ "hw.ipynb": JUPYTER.slice(0, 300) }, "hw.ipynb"],
])("a source without a readable notebook is an error: %#", (files, text) => {
  expect(read(files).problems).toEqual([
    { severity: "error", message: expect.stringContaining(text) },
  ]);
});
