import { z } from "zod";
import { LmsError } from "@/lib/integrations/lms/error";
import type { NamedBytes } from "@/lib/notebook/types";
import { CAUTIONS } from "./assignments";
import type { Context } from "./context";
import { downloadWhole, storedName, uploadDraft } from "./files";
import { type Feedback, type Held, RELEASED } from "./held";
import { setFlagsReply } from "./replies";

const SET_FLAGS = "mod_assign_set_user_flags";
const NOT_RELEASED = `Moodle did not release the grade, and saving it as released could erase a comment that it does not show. Release it there, or have ${SET_FLAGS} added to the web service.`;
const UNGRADED = -1;
const HTML = 1;

/** With as many decimals as Moodle keeps. */
export const stored = (grade: number | null): string => (grade ?? UNGRADED).toFixed(5);

export type Form = { grade: number | null; state: string; comment: string; draft?: number };

/** The comment and the state are always written, so both always go. Files that are left out stay. */
export const save = ({ client, assignment }: Context, userid: number, form: Form) =>
  client.write(
    "mod_assign_save_grade",
    {
      assignmentid: assignment.id,
      userid,
      grade: stored(form.grade),
      attemptnumber: -1,
      addattempt: false,
      workflowstate: form.state,
      // Members of a group can have different grades.
      applytoall: false,
      plugindata: {
        assignfeedbackcomments_editor: { text: form.comment, format: HTML },
        files_filemanager: form.draft,
      },
    },
    z.null(),
  );

/** A draft area replaces the whole set, so the other files must go up again. */
export async function draftWith({ client }: Context, { files }: Feedback, file: NamedBytes) {
  const others = files.filter(({ path }) => storedName(path) !== storedName(file.path));
  const kept = await Array.fromAsync(others, (other) => downloadWhole(client, other));
  return uploadDraft(client, [...kept, file]);
}

/**
 * Only saving a grade takes it to the gradebook, and that needs the comment, which shows once the
 * flag is set. Where the flag cannot be set alone, the comment that we `sent` must do.
 */
export async function release(
  context: Context,
  userid: number,
  readHeld: () => Promise<Held>,
  sent?: Form,
) {
  const { client, assignment } = context;
  let held = await readHeld();
  const grade = held.grade ?? sent?.grade ?? null;
  if (grade === null || (!held.isWithheld && held.isInGradebook)) return;
  // Saving with no rubric filled in could undo the marker's.
  if (context.hasRubric) throw new LmsError("refused", CAUTIONS.rubric);
  if (!held.feedback && (await client.offers(SET_FLAGS))) {
    const userflags = [{ userid, workflowstate: RELEASED }];
    await client.write(SET_FLAGS, { assignmentid: assignment.id, userflags }, setFlagsReply);
    held = await readHeld();
  }
  const comment = (held.feedback ?? sent)?.comment;
  if (comment === undefined) throw new LmsError("refused", NOT_RELEASED);
  await save(context, userid, { grade: held.grade ?? grade, state: RELEASED, comment });
}
