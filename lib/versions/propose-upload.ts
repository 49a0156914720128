import { z } from "zod";
import { commitOrRehearse } from "@/db/rehearse";
import { only } from "@/db/rows";
import { withCourseFiles } from "@/lib/assignments/course-files";
import { readDropped } from "@/lib/assignments/upload-source";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { uploadIdsSchema } from "@/lib/courses/uploads";
import { isCourseFile } from "@/lib/dialects/course-files";
import { describeProblem } from "@/lib/dialects/problems";
import { sumOfMax } from "@/lib/marks/arithmetic";
import type { StoredFile } from "@/lib/storage/files";
import { plural } from "@/lib/text/words";
import { loadWorkingSource, lockAssignment } from "./proposals";
import { propose } from "./propose";

export const proposeUploadInput = z.object({
  assignmentId: z.uuid(),
  uploadIds: uploadIdsSchema,
  /** Only say what reading the files shows. */
  preview: z.boolean(),
});

const WORK_IGNORED =
  "Only the source is taken from this folder. Use Import submissions for the rest.";
const MOST_NAMED = 5;

/** It is easy to drop the notebook and forget its data. */
function leftOut(before: StoredFile[], after: StoredFile[]): string[] {
  const kept = new Set(after.map(({ path }) => path));
  const gone = before
    .filter((file) => !isCourseFile(file) && !kept.has(file.path))
    .map(({ path }) => path);
  if (gone.length === 0) return [];
  const more = gone.length > MOST_NAMED ? `, and ${gone.length - MOST_NAMED} more` : "";
  return [`The new source would not have ${gone.slice(0, MOST_NAMED).join(", ")}${more}.`];
}

/** Proposes dropped files as the whole of an assignment's next source. */
export async function proposeUpload(actor: Actor, input: z.output<typeof proposeUploadInput>) {
  const { assignment } = await requireAssignment(actor, input.assignmentId, "instructor");
  const dropped = await readDropped(assignment.courseId, input.uploadIds, assignment.name);
  const { files, handIns } = only(dropped.assignments);
  const own = files.filter((file) => !isCourseFile(file));
  const [first, second] = own;
  const summary = `Uploaded ${first && !second ? first.path : plural(own.length, "file")}`;
  return commitOrRehearse(input.preview, async (tx) => {
    const working = await loadWorkingSource(tx, await lockAssignment(tx, assignment.id));
    const whole = withCourseFiles(files, working.files);
    const change = { files: whole, summary };
    const { outcome, questions, problems } = await propose(tx, actor, assignment, change);
    const notes = [...dropped.notes, ...leftOut(working.files, whole)];
    if (handIns.length > 0) notes.push(WORK_IGNORED);
    const unsaid = problems.filter((problem) => !notes.includes(describeProblem(problem)));
    return {
      outcome,
      problems: unsaid,
      notes,
      remark: dropped.remark,
      questions: questions.length,
      max: sumOfMax(questions),
    };
  });
}
