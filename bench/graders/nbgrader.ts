import { join } from "node:path";
import { z } from "zod";
import { type Class, writeFiles } from "../classes/generate";
import { ASSIGNMENT } from "../classes/questions";
import { pythonVariables } from "../environments";
import { run } from "../process";
import type { Graded, Place } from "./types";

const READ_MARKS = `
import json
from nbgrader.api import Grade, Gradebook
marks = {}
with Gradebook("sqlite:///gradebook.db", "bench") as book:
    for grade in book.db.query(Grade):
        marks.setdefault(grade.student.id, {})[grade.name] = grade.auto_score
print(json.dumps(marks))
`;

const marksSchema = z.record(z.string(), z.record(z.string(), z.number().nullable()));

/** The course with only every `shares`-th student's work in it. */
function shareOf({ files, expected }: Class, share: number, shares: number) {
  const others = new Set(Object.keys(expected).filter((_, index) => index % shares !== share));
  const own = Object.entries(files).filter(([path]) => !others.has(path.split("/")[1] ?? ""));
  return Object.fromEntries(own);
}

/** Each process has a course folder and a gradebook of its own, so none waits for a lock. */
export async function gradeWithNbgrader(
  course: Class,
  { environment, home, folder }: Place,
  processes: number,
): Promise<Graded> {
  const shares = Math.min(processes, Object.keys(course.expected).length);
  const folders = Array.from({ length: shares }, (_, share) => join(folder, String(share)));
  for (const [share, own] of folders.entries()) writeFiles(own, shareOf(course, share, shares));
  const env = pythonVariables(environment, home);
  const inEach = (program: string, ...args: string[]) =>
    Promise.all(
      folders.map((cwd) => run([join(environment, "bin", program), ...args], { cwd, env })),
    );

  await inEach("nbgrader", "generate_assignment", ASSIGNMENT);
  const runs = await inEach("nbgrader", "autograde", ASSIGNMENT);
  const books = await inEach("python", "-c", READ_MARKS);
  return {
    seconds: Math.max(...runs.map(({ seconds }) => seconds)),
    marks: Object.assign({}, ...books.map(({ stdout }) => marksSchema.parse(JSON.parse(stdout)))),
  };
}
