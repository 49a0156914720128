import { createHash } from "node:crypto";
import { LmsError } from "@/lib/integrations/lms/error";
import type { GradeCheck, GradePart, OutgoingGrade } from "@/lib/integrations/lms/types";
import { holdsComment, withComment } from "./comment";
import type { Context } from "./context";
import { shared } from "./exchange";
import { holdsFile } from "./files";
import { type Feedback, type GradeItem, type Held, heldReader, readGradeItem } from "./held";
import { refusalOf, UNSEEN, unsupportedOf, whyHidden } from "./obstacles";
import { draftWith, type Form, release, save, stored } from "./save-grade";

const NONE: Feedback = { comment: "", files: [] };

const digestOf = ({ comment, file }: OutgoingGrade): string =>
  createHash("sha256")
    .update(JSON.stringify([comment?.html, file?.path]))
    .update(file?.bytes ?? "")
    .digest("hex");

/** Whether what Moodle will not show is known all the same, as nobody has saved over our sending. */
const isUntouched = ({ feedback, savedAt }: Held, { sentAt }: OutgoingGrade): boolean =>
  Boolean(!feedback && savedAt && sentAt && savedAt * 1000 <= Date.parse(sentAt));

export function openGrading(context: Context) {
  const { client, assignment } = context;
  const readHeld = heldReader(context);
  const items = new Map<number, () => Promise<GradeItem>>();
  /** What we have sent, for as long as Moodle will not show it. */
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
    if (grade !== "excused" && stored(grade) !== stored(known ?? null)) {
      differs.push("grade");
    }
    if (comment && !sent.has(userId) && differs.length === 0 && isUntouched(held, outgoing)) {
      const form = { grade: held.grade, state: held.workflowState };
      sent.set(userId, {
        ...form,
        comment: withComment("", comment.html),
        digest: digestOf(outgoing),
      });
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

  return {
    checkGrade: async (outgoing: OutgoingGrade): Promise<GradeCheck> =>
      (await inspect(outgoing)).check,
    sendGrade,
    async revealGrades(userIds: string[]): Promise<void> {
      if (!assignment.markingworkflow) return;
      const participants = await context.participants();
      for (const userId of userIds.map(Number).filter((id) => participants.has(id))) {
        await release(context, userId, () => readHeld(userId), sent.get(userId));
      }
    },
  };
}
