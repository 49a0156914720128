import { z } from "zod";
import { commitOrRehearse } from "@/db/rehearse";
import { only } from "@/db/rows";
import { withCourseFiles } from "@/lib/assignments/course-files";
import { readDropped } from "@/lib/assignments/upload-source";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { uploadIdsSchema } from "@/lib/courses/uploads";
import { sumOfMax } from "@/lib/marks/arithmetic";
import { plural } from "@/lib/text/words";
import { loadWorkingSource, lockAssignment } from "./proposals";
import { propose } from "./propose";

export const proposeUploadInput = z.object({
  assignmentId: z.uuid(),
  uploadIds: uploadIdsSchema,
  /** Only say what reading the files shows. */
  preview: z.boolean(),
});

/** Proposes dropped files as the whole of an assignment's next source. */
export async function proposeUpload(actor: Actor, input: z.output<typeof proposeUploadInput>) {
  const { assignment } = await requireAssignment(actor, input.assignmentId, "instructor");
  const dropped = await readDropped(assignment.courseId, input.uploadIds, assignment.name);
  const { files, handIns } = only(dropped.assignments);
  const [first, second] = files;
  const summary = `Uploaded ${first && !second ? first.path : plural(files.length, "file")}`;
  const { outcome, questions, problems } = await commitOrRehearse(input.preview, async (tx) => {
    const working = await loadWorkingSource(tx, await lockAssignment(tx, assignment.id));
    return propose(tx, actor, assignment, {
      files: withCourseFiles(files, working.files),
      summary,
    });
  });
  const ignored = "Only the source is taken from this folder. Use Import submissions for the rest.";
  return {
    ...{ outcome, problems, questions: questions.length, max: sumOfMax(questions) },
    notes: [...dropped.notes, ...(handIns.length > 0 ? [ignored] : [])],
  };
}
