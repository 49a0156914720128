import { join } from "node:path";
import { z } from "zod";
import { type Class, writeFiles } from "../classes/generate";
import { pointsOf } from "../classes/questions";
import { pythonVariables } from "../environments";
import { CORES } from "../machine";
import { run } from "../process";
import type { Graded, Place } from "./types";

const FLOOR = join(import.meta.dirname, "floor.py");

export async function gradeOnFloor({ assignment, cells }: Class, place: Place): Promise<Graded> {
  const { libraries, files, figures, tables, questions } = assignment;
  const plan = JSON.stringify({ libraries, cells, jobs: CORES });
  writeFiles(place.folder, { ...files, "plan.json": plan });
  const python = join(place.environment, "bin", "python");
  const { seconds, stdout } = await run([python, "-I", FLOOR, "plan.json"], {
    cwd: place.folder,
    env: { ...pythonVariables(place.environment, place.home), MPLBACKEND: "agg" },
  });
  const lineSchema = z.object({
    student: z.string(),
    passed: z.array(z.string()),
    figures: z.literal(figures),
    tables: z.literal(tables),
  });
  const points = Object.entries(pointsOf(questions));
  const marks = stdout
    .trim()
    .split("\n")
    .map((line) => lineSchema.parse(JSON.parse(line)))
    .map(({ student, passed }) => [
      student,
      Object.fromEntries(points.map(([test, worth]) => [test, passed.includes(test) ? worth : 0])),
    ]);
  return { seconds, marks: Object.fromEntries(marks) };
}
