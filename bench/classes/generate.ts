import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DATA } from "./data";
import { mograderCourse } from "./mograder-course";
import { nbgraderCourse } from "./nbgrader-course";
import { PLAIN } from "./plain";
import { inventStudents } from "./students";
import type { Marks } from "./types";

const RECIPES = {
  plain: { assignment: PLAIN, layOut: nbgraderCourse },
  data: { assignment: DATA, layOut: nbgraderCourse },
  marimo: { assignment: PLAIN, layOut: mograderCourse },
};

export type ClassName = keyof typeof RECIPES;
export type Class = ReturnType<typeof generateClass>;

export function generateClass(name: ClassName, size: number, seed: string = name) {
  const { assignment, layOut } = RECIPES[name];
  const students = inventStudents(assignment, size, seed);
  const { files, cells } = layOut(assignment, students);
  const programs = Object.values(cells).map((own) => own.map(({ source }) => source).join("\n"));
  if (new Set(programs).size !== size) throw new Error(`Two ${name} submissions are the same.`);
  const expected: Marks = Object.fromEntries(students.map(({ name, marks }) => [name, marks]));
  return { name, assignment, files, cells, expected };
}

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}
