import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { type Class, writeFiles } from "../classes/generate";
import { ASSIGNMENT, pointsOf } from "../classes/questions";
import type { Marks } from "../classes/types";
import { pythonVariables } from "../environments";
import { CORES } from "../machine";
import { run } from "../process";
import type { Graded, Place } from "./types";

const READ_GRADEBOOK = `
import json, sqlite3
rows = sqlite3.connect("gradebook.db").execute("select student, auto_mark, check_results from submissions")
print(json.dumps([[student, total, json.loads(checks)] for student, total, checks in rows]))
`;

const checkSchema = z.object({ label: z.string(), status: z.string() });
const gradebookSchema = z.array(z.tuple([z.string(), z.number(), z.array(checkSchema)]));

/**
 * On every run mograder has uv resolve the source's packages and install them in a `.venv` beside
 * it. Here that environment is ready and `uv` answers at once, so neither step costs it anything.
 * Returns the folder that holds that `uv`.
 */
function supplyEnvironment({ environment, folder }: Place): string {
  const venv = join(folder, "source", ASSIGNMENT, ".venv");
  mkdirSync(venv);
  for (const part of ["bin", "lib", "pyvenv.cfg"]) {
    symlinkSync(join(environment, part), join(venv, part));
  }
  const tools = join(folder, "tools");
  writeFiles(tools, { uv: "#!/bin/sh\necho mograder\n" });
  chmodSync(join(tools, "uv"), 0o755);
  return tools;
}

/** The gradebook has a total and each check's status, and pays a key in full for a success. */
function marksIn(gradebook: unknown, points: Record<string, number>): Marks {
  const marks: Marks = {};
  for (const [student, total, checks] of gradebookSchema.parse(gradebook)) {
    const passed = checks.filter(({ status }) => status === "success");
    const keys = passed.map(({ label }) => label.split(":")[0]);
    const earned = Object.entries(points).map(
      ([key, worth]) => [key, keys.includes(key) ? worth : 0] as const,
    );
    if (earned.reduce((sum, [, mark]) => sum + mark, 0) !== total) {
      throw new Error(`mograder's total for ${student}, ${total}, is not the sum of its checks.`);
    }
    marks[student] = Object.fromEntries(earned);
  }
  return marks;
}

export async function gradeWithMograder(course: Class, place: Place): Promise<Graded> {
  writeFiles(place.folder, course.files);
  const variables = pythonVariables(place.environment, place.home);
  const PATH = `${supplyEnvironment(place)}:${variables.PATH}`;
  const options = { cwd: place.folder, env: { ...variables, PATH, MARIMO_SKIP_UPDATE_CHECK: "1" } };
  const bin = join(place.environment, "bin");
  const autograde = [join(bin, "mograder"), "autograde", ASSIGNMENT, "-j", String(CORES)];
  const { seconds } = await run(autograde, options);
  const { stdout } = await run([join(bin, "python"), "-c", READ_GRADEBOOK], options);
  return { seconds, marks: marksIn(JSON.parse(stdout), pointsOf(course.assignment.questions)) };
}
