import { hash } from "node:crypto";
import { mograder } from "@/lib/dialects/mograder";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { writeMarimo } from "@/lib/notebook/marimo";
import * as mo from "@/testing/mograder";
import * as nb from "@/testing/nbgrader";
import { ASSIGNMENT } from "../classes/questions";
import type { Student } from "./students";
import { TASKS, type Task } from "./templates";

const IMPORTS =
  "import math, statistics\nimport numpy as np, pandas as pd\nimport matplotlib.pyplot as plt";
const EXPLORE = "Explore the readings below, and say what you find.";
const FIGURE_BYTES = 30_000;

const definition = ({ name, parameters }: Task, body: string): string =>
  `def ${name}(${parameters}):\n${body.replace(/^(?=.)/gm, "    ")}`;

const promptOf = ({ name }: Task) => `Write ${name} for a list of tide heights, without numpy.`;

/** Jupyter saves its outputs, which are most of a file. */
function withFigure(notebook: string, student: string): string {
  const json = JSON.parse(notebook);
  const png = hash("sha512", student, "base64url").repeat(FIGURE_BYTES / 64);
  const last = json.cells.findLast((cell: { outputs?: unknown }) => cell.outputs);
  last.outputs = [{ output_type: "display_data", data: { "image/png": png }, metadata: {} }];
  return JSON.stringify(json, null, 1);
}

function nbgraderCourse(students: Student[]): Record<string, string> {
  const source = nb.notebookOf([
    nb.lockedCell(nb.code("imports", IMPORTS)),
    ...TASKS.flatMap((task) => [
      nb.prose(`${task.name}_prompt`, promptOf(task)),
      nb.answerCell(task.name, definition(task, nb.solution("return 1"))),
      nb.testCell(`${task.name}_test`, 2, `assert callable(${task.name})`),
    ]),
    nb.prose("explore", EXPLORE),
    nb.manualCell(nb.prose("findings", "Springs and neaps."), 4),
  ]);
  const file = `${ASSIGNMENT}/${ASSIGNMENT}.ipynb`;
  const handedIn = students.map(({ name, answers, added, essay }) => {
    const work = nb.submit(
      source,
      ...TASKS.map((task, at) => nb.write(task.name, definition(task, answers[at] ?? ""))),
      ...added.map((code, at) => nb.addBefore("findings", nb.code(`own_${at}`, code))),
      nb.write("findings", essay),
    );
    return [`submitted/${name}/${file}`, withFigure(writeIpynb(work), name)];
  });
  return { [`source/${file}`]: writeIpynb(source), ...Object.fromEntries(handedIn) };
}

function mograderCourse(students: Student[]): Record<string, string> {
  const points = { ...Object.fromEntries(TASKS.map(({ name }) => [name, 2])), findings: 4 };
  const source = mo.marimoNotebook(
    mo.marksCell(JSON.stringify(points)),
    IMPORTS,
    ...TASKS.flatMap((task) => [
      `mo.md("${promptOf(task)}")`,
      definition(task, mo.solution("return 1")),
      `check("${task.name}: defined", [(callable(${task.name}), "Define it")])`,
    ]),
    `mo.md("${EXPLORE}")`,
    mo.writtenAnswer("Springs and neaps."),
  );
  const release = mograder.release(source, ASSIGNMENT);
  const handedIn = students.map(({ name, answers, added, essay }) => {
    const work = mo.edited(
      release,
      ...TASKS.map((task, at) =>
        mo.edit.rewrite(`def ${task.name}(`, definition(task, answers[at] ?? "")),
      ),
      ...added.toReversed().map((code) => mo.edit.addAfter(EXPLORE, code)),
      mo.edit.replace("*Write here.*", essay),
    );
    return [`submitted/${ASSIGNMENT}/${name}.py`, writeMarimo(work)];
  });
  const path = `source/${ASSIGNMENT}/${ASSIGNMENT}.py`;
  return { [path]: writeMarimo(source), ...Object.fromEntries(handedIn) };
}

/** The files of a course folder, by path. */
export const COURSES = { nbgrader: nbgraderCourse, mograder: mograderCourse };
