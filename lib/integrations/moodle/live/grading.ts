import { createHash } from "node:crypto";
import { z } from "zod";
import { LmsError } from "@/lib/integrations/lms/error";
import type { GradeCheck, GradePart, OutgoingGrade } from "@/lib/integrations/lms/types";
import type { NamedBytes } from "@/lib/notebook/types";
import { holdsComment, withComment } from "./comment";
import type { Context } from "./context";
import { shared } from "./exchange";
import { downloadWhole, holdsFile, storedName, uploadDraft } from "./files";
import { type Feedback, type GradeItem, heldReader, RELEASED, readGradeItem } from "./held";
import { refusalOf, UNSEEN, unsupportedOf, whyHidden } from "./obstacles";
import { setFlagsReply } from "./replies";

const UNGRADED = -1;
const HTML = 1;
const NONE: Feedback = { comment: "", files: [] };

/** As many decimals as Moodle keeps. */
const stored = (grade: number): string => grade.toFixed(5);

const digestOf = ({ comment, file }: OutgoingGrade): string =>
  createHash("sha256")
    .update(JSON.stringify([comment?.html, file?.path]))
    .update(file?.bytes ?? "")
    .digest("hex");

type Form = { grade: number | null; state: string; comment: string; draft?: number };

/** The comment and the state are always written, so both always go. Files that are left out stay. */
const save = ({ client, assignment }: Context, userid: number, form: Form) =>
  client.write(
    "mod_assign_save_grade",
    {
      assignmentid: assignment.id,
      userid,
      grade: stored(form.grade ?? UNGRADED),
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
async function draftWith({ client }: Context, { files }: Feedback, file: NamedBytes) {
  const others = files.filter(({ path }) => storedName(path) !== storedName(file.path));
  const kept = await Array.fromAsync(others, (other) => downloadWhole(client, other));
  return uploadDraft(client, [...kept, file]);
}

export function openGrading(context: Context) {
  const { client, assignment } = context;
  const readHeld = heldReader(context);
  const items = new Map<number, () => Promise<GradeItem>>();
  /** What this job has sent, for as long as Moodle will not show it. */
  const sent = new Map<number, Form & { digest: string }>();

  function itemOf(userId: number): Promise<GradeItem> {
    const item = items.get(userId) ?? shared(() => readGradeItem(context, userId));
    items.set(userId, item);
    return item();
  }

  async function inspect(outgoing: OutgoingGrade) {
    const { grade, comment, file } = outgoing;
    const userId = Number(outgoing.userId);
    const unsupported = unsupportedOf(context, outgoing);
    if (!(await context.participants()).has(userId)) return { check: { differs: [], unsupported } };
    const [held, item] = [await readHeld(userId), await itemOf(userId)];
    const isWanted = (part: GradePart) => !unsupported.some((each) => each.part === part);
    const parts = (["comment", "file"] as const).filter((part) => outgoing[part] && isWanted(part));
    const differs: GradePart[] = [];
    const known = held.isGradeShown ? held.grade : sent.get(userId)?.grade;
    if (grade !== "excused" && stored(grade) !== stored(known ?? UNGRADED)) {
      differs.push("grade");
    }
    const mayReplace = outgoing.replacesUnseen || sent.has(userId);
    if (held.feedback) {
      const { comment: html, files } = held.feedback;
      if (comment && isWanted("comment") && !holdsComment(html, comment.html)) {
        differs.push("comment");
      }
      if (file && isWanted("file") && !(await holdsFile(client, files, file))) differs.push("file");
    } else if (mayReplace && sent.get(userId)?.digest !== digestOf(outgoing)) {
      differs.push(...parts);
    }
    const unseen: GradePart[] = held.isGradeShown ? parts : ["grade", ...parts];
    const wouldErase = !held.feedback && !mayReplace && differs.length > 0;
    const check: GradeCheck = {
      held: {
        grade: held.grade,
        deducted: 0,
        excused: false,
        hasWork: held.hasWork,
        refusal: refusalOf(context, outgoing, item) ?? (wouldErase ? UNSEEN : undefined),
        hidden: whyHidden(context, held, item),
      },
      differs,
      unsupported,
      unread: held.feedback ? [] : unseen.filter((part) => !differs.includes(part)),
    };
    return { check, held };
  }

  async function sendGrade(outgoing: OutgoingGrade): Promise<void> {
    const { grade, comment, file } = outgoing;
    const userId = Number(outgoing.userId);
    const { check, held } = await inspect(outgoing);
    if (!held) throw new LmsError("refused", "This student is not in the Moodle assignment.");
    const { differs } = check;
    if (differs.length === 0) return;
    if (check.held?.refusal) throw new LmsError("refused", check.held.refusal);
    const before = held.feedback ?? { ...NONE, comment: sent.get(userId)?.comment ?? "" };
    const form = {
      grade: grade === "excused" ? held.grade : grade,
      state: held.workflowState,
      comment: comment ? withComment(before.comment, comment.html) : before.comment,
      draft: file && differs.includes("file") ? await draftWith(context, before, file) : undefined,
    };
    await save(context, userId, form);
    if (held.isWithheld) sent.set(userId, { ...form, digest: digestOf(outgoing) });
  }

  /** Saving the grade releases it, but needs the comment, which shows only once the flag is set. */
  async function release(userid: number): Promise<void> {
    let held = await readHeld(userid);
    const grade = held.grade ?? sent.get(userid)?.grade ?? null;
    if (grade === null || (!held.isWithheld && held.isInGradebook)) return;
    if (!held.feedback && !sent.has(userid)) {
      const userflags = [{ userid, workflowstate: RELEASED }];
      const params = { assignmentid: assignment.id, userflags };
      await client.write("mod_assign_set_user_flags", params, setFlagsReply);
      held = await readHeld(userid);
    }
    const comment = (held.feedback ?? sent.get(userid))?.comment;
    if (comment === undefined) throw new LmsError("refused", "Moodle did not release the grade.");
    await save(context, userid, { grade, state: RELEASED, comment });
  }

  return {
    checkGrade: async (outgoing: OutgoingGrade): Promise<GradeCheck> =>
      (await inspect(outgoing)).check,
    sendGrade,
    async revealGrades(userIds: string[]): Promise<void> {
      if (!assignment.markingworkflow) return;
      const participants = await context.participants();
      for (const userId of userIds.map(Number)) if (participants.has(userId)) await release(userId);
    },
  };
}
