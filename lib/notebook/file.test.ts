import { expect, test } from "vitest";
import { cellText, MARIMO_HEADER } from "@/testing/mograder";
import { notebookFormatOf, readNotebook } from "./file";

const CODE = 'unit = "°C"';
const TEXT = MARIMO_HEADER + cellText(CODE);

test.each([
  ["Windows-1252", Buffer.from(TEXT, "latin1")],
  [
    "UTF-8 with a stray byte",
    Buffer.concat([Buffer.from("# \xe9\n", "latin1"), Buffer.from(TEXT)]),
  ],
])("code keeps its symbols when saved as %s", (_, bytes) => {
  expect(readNotebook({ path: "hw.py", bytes }, "marimo").cells).toMatchObject([{ source: CODE }]);
});

test.each([
  ["hw.py.txt", TEXT, "marimo"],
  ["hw.IPYNB", "damaged", "ipynb"],
  ["tools.py", CODE, undefined],
  ["data.json", '{"cells": []}', undefined],
  ["hw.html", TEXT, undefined],
])("the format of %s", (path, text, format) => {
  expect(notebookFormatOf({ path, bytes: Buffer.from(text) })).toBe(format);
});
