import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readSource, type SourceNotebook } from "@/lib/dialects/source";
import type { RebuiltNotebook } from "@/lib/dialects/types";
import { readNotebook, writeNotebook } from "@/lib/notebook/file";
import { readMarimo } from "@/lib/notebook/marimo";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { namedBytes } from "@/testing/course-files";
import * as jg from "@/testing/jupygrader";
import * as mo from "@/testing/mograder";
import { TIDES as MARIMO_TIDES } from "@/testing/mograder-tides";
import * as nb from "@/testing/nbgrader";
import { RAINFALL } from "@/testing/r-rainfall";
import { blankSource, inReleasedForm } from "./blank-source";

const { lines, code, hidden, solution } = nb;

const SOURCES: Record<string, Notebook> = {
  nbgrader: nb.TIDES,
  R: RAINFALL,
  "nbgrader, with jupygrader's leftovers and a forgotten flag": nb.notebookOf([
    ...nb.TIDES.cells,
    code("notes", "# GRADER_ONLY\nSECRET_mean = 41.5"),
    code("unflagged", lines("depth = None", solution("depth = SECRET"))),
    code("theirs", lines("def width():", jg.yourCode("return SECRET", "    "))),
    nb.lockedCell(code("locked", lines("limit = 1", hidden("limit = SECRET")))),
  ]),
  jupygrader: jg.HIVES,
  "jupygrader, with tests in answer cells": nb.notebookOf([
    ...jg.HIVES.cells,
    jg.caseCell("joint", 1, jg.yourCode("n = SECRET"), "assert n", hidden("assert n == SECRET")),
    code("width", lines(jg.yourCode("w = SECRET"), hidden("SECRET = unittest.TestCase()"))),
    code("more", lines("limit = 1", hidden("limit = SECRET"))),
  ]),
  mograder: readMarimo(MARIMO_TIDES, "hw.py"),
  "mograder, with tests in answer cells": mo.marimoNotebook(
    mo.marksCell('{"Q1": 4}'),
    lines(
      "_mine = None\nhalf = None",
      solution("half = SECRET"),
      'check("Q1: half", [(half == 2.5, "halves")])',
      hidden('check("Q1: SECRET", [(_mine == 7, "SECRET")])'),
    ),
  ),
};

function read(notebook: Notebook) {
  const path = notebook.format === "marimo" ? "hw.py" : "hw.ipynb";
  const whole = readSource(namedBytes({ [path]: writeNotebook(notebook) }));
  const [real, blank] = [whole.notebooks[0], blankSource(whole).notebooks[0]];
  if (!real || !blank) throw new Error(JSON.stringify(whole.problems));
  return { real, blank };
}

const releaseOf = ({ dialect, notebook }: SourceNotebook) => dialect.release(notebook, "");

const CHANGES: ((cell: Cell) => Cell[])[] = [
  () => [],
  (cell) => [cell, { ...cell, id: `${cell.id}-copy` }],
  (cell) => [{ ...cell, source: `${cell.source}\nmine = 1` }],
  (cell) => [{ ...cell, metadata: {} }],
  (cell) => [cell, code(`${cell.id}-more`, "more = 2")],
];

const edits = fc.array(fc.tuple(fc.nat(30), fc.constantFrom(...CHANGES)), { maxLength: 4 });

/** What does not hang on a secret: hidden tests alone may be a cell of their own. */
const shapeOf = ({ cells, repairs }: RebuiltNotebook) => ({
  cells: cells
    .filter(({ id }) => !id.endsWith("-hidden:"))
    .map(({ id, role, type }) => [id, role, type].join()),
  repairs,
});

describe.each(Object.entries(SOURCES))("%s", (_, notebook) => {
  const { real, blank } = read(notebook);
  const release = releaseOf(real);
  const wordsIn = (texts: string[]) => new Set(texts.join("\n").match(/[\p{L}\p{N}_.]+/gu));

  test("work is rebuilt as grading rebuilds it, with no word that only the source has", async () => {
    // What jupygrader encodes is in the release too.
    const given = release.cells.flatMap(({ source }) => [
      source,
      atob(/b64decode\('([^']+)'/.exec(source.replaceAll("\\\n", ""))?.[1] ?? ""),
    ]);
    const secret = wordsIn(notebook.cells.map(({ source }) => source)).difference(wordsIn(given));
    expect(secret.size).toBeGreaterThan(3);
    const property = fc.property(edits, (all) => {
      const cells = all.reduce(
        (now, [at, change]) =>
          now.flatMap((cell, i) => (i === at % now.length ? change(cell) : cell)),
        release.cells,
      );
      const file = { path: real.path, bytes: writeNotebook({ ...release, cells }) };
      const work = readNotebook(file, notebook.format);
      const checked = inReleasedForm(blank, blank.dialect.rebuild(blank.notebook, work));
      expect(shapeOf(checked)).toEqual(shapeOf(real.dialect.rebuild(real.notebook, work)));
      const texts = checked.cells.flatMap(({ source, runs = "" }) => [source, runs]);
      expect([...wordsIn(texts).intersection(secret)]).toEqual([]);
      expect(texts.join()).not.toMatch(/SECRET|__mine/);
    });
    await fc.assert(property, { numRuns: 40, examples: [[[]]] });
  });
});
