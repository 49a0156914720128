import { expect, test } from "vitest";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { answered, ESSAY, essay, type Files, namedBytes } from "@/testing/course-files";
import { code, notebookOf, solve, TIDES } from "@/testing/nbgrader";
import { readSource } from "./source";
import { rebuildSubmission } from "./submission";

const WORK = answered(TIDES, solve);
const DAMAGED = WORK.slice(0, 500);

function rebuild(files: Files, more: Files = {}) {
  const source = readSource(namedBytes({ "hw.ipynb": writeIpynb(TIDES), ...more }));
  const rebuilt = rebuildSubmission(source, namedBytes(files));
  return { ...rebuilt, said: rebuilt.repairs.map(({ message }) => message) };
}

test.each<[string, string | Uint8Array]>([
  ["hw.ipynb.txt", WORK],
  ["hw", `\uFEFF${WORK.replaceAll("\n", "\r\n")}`],
  ["hw.json", Buffer.from(`\uFEFF${WORK}`, "utf16le")],
])("a notebook saved as %s is the same work", (path, content) => {
  const { notebooks, said } = rebuild({ [path]: content });
  expect(notebooks[0]?.rebuilt).toEqual(rebuild({ "hw.ipynb": WORK }).notebooks[0]?.rebuilt);
  expect(said).toEqual([`${path} was recognised as hw.ipynb.`]);
});

test("the student's files run beside the notebook, but never in place of the instructor's", () => {
  const theirs = { "w/hw.ipynb": WORK, "w/mine.py": "1", "w/h.csv": "9", "w/data": "a file" };
  const { files, said } = rebuild(theirs, { "h.csv": "3", "data/d.csv": "4" });
  expect(files).toEqual(namedBytes({ "mine.py": "1", "data/d.csv": "4", "h.csv": "3" }));
  expect(said).toEqual(["h.csv was changed, so the source's was used."]);
});

test.each([
  ["the untouched release", answered(TIDES)],
  ["an unrelated notebook", writeIpynb(notebookOf([code("a", "print('lecture 3')")]))],
])("damaged work is left to a person, even beside %s", (_, other) => {
  expect(rebuild({ "hw.ipynb": DAMAGED, "other.ipynb": other })).toMatchObject({
    notebooks: [],
    unreadable: expect.stringContaining("hw.ipynb"),
  });
});

test("a damaged file beside readable work is pointed out", () => {
  const { unreadable, said } = rebuild({ "hw.ipynb": WORK, "final.ipynb": DAMAGED });
  expect([unreadable, said]).toEqual([undefined, [expect.stringContaining("final.ipynb")]]);
});

test("of two notebooks, one that is absent differs from one that is damaged", () => {
  const two = { "essay.ipynb": writeIpynb(ESSAY) };
  const first = { "essay.ipynb": essay("Bulges") };
  expect(rebuild(first, two)).toMatchObject({
    unreadable: undefined,
    said: ["hw.ipynb was not handed in."],
  });
  expect(rebuild({ ...first, "hw.ipynb": DAMAGED }, two).unreadable).toContain("hw.ipynb");
});
