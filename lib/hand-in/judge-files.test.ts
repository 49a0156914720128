import { expect, test } from "vitest";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { type Files, namedBytes } from "@/testing/course-files";
import { code, notebookOf, prose } from "@/testing/nbgrader";
import { judgeFiles } from "./judge-files";

const HEADER = prose("header", "Coastal Physics\nRun every cell.\nWork alone.\nCite sources.");

const labOn = (topic: string, answer = "pass") =>
  notebookOf([HEADER, prose("task", `# On ${topic}\nModel the ${topic}.`), code("answer", answer)]);

const released = (assignmentId: string, topic = assignmentId) => ({
  ...{ assignmentId, path: `${topic}.ipynb` },
  notebook: labOn(topic),
});

const saved = (topic: string, answer = "x = 1") => writeIpynb(labOn(topic, answer));

const judged = (files: Files, wanted = [released("tides")]) =>
  judgeFiles(wanted, [released("waves"), released("winds")], namedBytes(files));

test.each<[string, string | Uint8Array]>([
  ["as it is", saved("tides")],
  ["with a BOM and CRLF", `\ufeff${saved("tides").replaceAll("\n", "\r\n")}`],
  ["in UTF-16", Buffer.from(`\ufeff${saved("tides")}`, "utf16le")],
])("work saved %s, under any name, raises nothing", (_, content) => {
  expect(judged({ "final (2).ipynb": content, "data.csv": "1" })).toEqual([]);
});

test("another assignment's notebook is known in spite of its name and a shared header", () => {
  expect(judged({ "tides.ipynb": saved("waves") })).toEqual([
    { kind: "wrong_notebook", path: "tides.ipynb", belongsTo: "waves" },
  ]);
  const unrelated = writeIpynb(notebookOf([code("a", "print('shopping list')")]));
  expect(judged({ "a.ipynb": unrelated })).toEqual([{ kind: "wrong_notebook", path: "a.ipynb" }]);
});

test("a copy of this assignment under another name does not make the right notebook wrong", () => {
  const files = namedBytes({ "tides.ipynb": saved("tides") });
  expect(judgeFiles([released("tides")], [released("resit", "tides")], files)).toEqual([]);
});

test.each<[string[], Files]>([
  [["untouched"], { "tides.ipynb": saved("tides", "pass") }],
  [[], { "tides.ipynb": saved("tides", "pass"), "tides-Copy1.ipynb": saved("tides") }],
  [["unreadable"], { "tides.ipynb": saved("tides").slice(0, 80) }],
  [["copy"], { "tides.ipynb": saved("tides"), "tides (1).ipynb": saved("tides", "x = 2") }],
  [[], { "tides.ipynb": saved("tides"), "tides (1).ipynb": saved("tides") }],
  [["unreadable"], { "tides.pdf": "%PDF" }],
  [["unreadable"], {}],
  [["damaged"], { "tides.ipynb": saved("tides"), "other.ipynb": "{" }],
])("%j is found in set %#", (kinds, files) => {
  expect(judged(files).map(({ kind }) => kind)).toEqual(kinds);
});

test("one of two notebooks is missed", () => {
  expect(
    judged({ "a.ipynb": saved("tides") }, [released("tides"), released("tides", "ebb")]),
  ).toEqual([{ kind: "missing", message: "ebb.ipynb is not among these files." }]);
});
