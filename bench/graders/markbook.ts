import { readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { root } from "@/bin/setup/packages.js";
import type { Class } from "../classes/generate";
import { ASSIGNMENT } from "../classes/questions";
import { machineNode, userPath } from "../machine";
import { run } from "../process";
import type { Graded } from "./types";

const reportSchema = z.object({
  submissions: z.array(
    z.object({
      student: z.string(),
      questions: z.array(z.object({ id: z.string(), auto: z.number().nullable() })),
    }),
  ),
});

export type Folders = { course: string; data: string };

/** Runs the launcher as a user's shell would. */
export function markbook({ course, data }: Folders, command: string, flags: string[]) {
  const launcher = [machineNode(), join(root, "bin", "markbook.js")];
  return run([...launcher, command, ASSIGNMENT, "--course-dir", course, ...flags], {
    env: { ...process.env, PATH: userPath(), MARKBOOK_DATA: data },
  });
}

export async function gradeWithMarkbook(folders: Folders, ...flags: string[]): Promise<Graded> {
  const { seconds, stdout } = await markbook(folders, "autograde", ["--json", ...flags]);
  const marks = reportSchema
    .parse(JSON.parse(stdout))
    .submissions.map(({ student, questions }) => [
      student,
      Object.fromEntries(questions.map(({ id, auto }) => [id, auto])),
    ]);
  return { seconds, marks: Object.fromEntries(marks) };
}

/** Marks alone would not show that figures were skipped, so they are counted in the feedback. */
export async function missingFigures(course: Class, folders: Folders, out: string) {
  const { figures } = course.assignment;
  if (figures === 0) return [];
  await markbook(folders, "feedback", ["-o", out]);
  return Object.keys(course.expected).flatMap((student) => {
    const page = readFileSync(join(out, `${student}.html`), "utf8");
    const found = page.split("data:image/png;base64,").length - 1;
    return found === figures ? [] : [`Markbook: ${student}: ${found} figures, not ${figures}`];
  });
}
