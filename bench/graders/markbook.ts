import { join } from "node:path";
import { z } from "zod";
import { root } from "@/bin/setup/packages.js";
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
function markbook({ course, data }: Folders, command: string, flags: string[]) {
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
