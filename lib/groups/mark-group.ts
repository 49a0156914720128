import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { marks } from "@/db/schema";
import { saysAnything, withGroupMark } from "@/lib/answers/giving";
import { moveNotes } from "@/lib/answers/move-notes";
import type { Current } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import type { SavedMark } from "@/lib/grading/saved-mark";
import { writeMarks } from "@/lib/grading/write-marks";
import { refusePoints } from "@/lib/marks/arithmetic";
import { isSameJudgement, type Note } from "@/lib/marks/judgement";
import { answerInput, loadGroupOf, requireAnswer } from "./load-groups";
import { mapWork } from "./stored-work";

export const GROUP_EVENT = "Marked with its group";

/** Answers, each with the revision of its mark that the marker was looking at. */
export const seenSchema = z
  .array(z.object({ submissionId: z.uuid(), revision: z.int().min(0) }))
  .max(10_000)
  .refine(
    (seen) => new Set(seen.map(({ submissionId }) => submissionId)).size === seen.length,
    "An answer is listed twice.",
  );

export type Seen = z.output<typeof seenSchema>;

export const markGroupInput = answerInput.extend({
  /** Of the mark that is to be given. */
  revision: z.int().min(0),
  members: seenSchema,
});

type Input = z.output<typeof markGroupInput>;

async function markToGive({ submissionId, questionId, revision }: Input, max: number) {
  const [mark] = await db()
    .select()
    .from(marks)
    .where(and(eq(marks.submissionId, submissionId), eq(marks.questionId, questionId)));
  if (mark && mark.revision !== revision) {
    const message = `${mark.markerName} has changed this answer's mark, so nothing was given. Close this and look again.`;
    throw new UserError(message, "conflict");
  }
  if (!mark || !saysAnything(mark)) throw new UserError("Mark this answer first.");
  const refusal = mark.points !== null && refusePoints(mark.points, max);
  if (refusal) throw new UserError(`This answer's mark is out of range. ${refusal}`);
  return mark;
}

async function fitNotes(current: Current, notes: Note[], fromId: string, ids: string[]) {
  if (notes.length === 0) return new Map<string, Note[]>();
  const [from = []] = await mapWork(current, [fromId], ({ notebooks }) => notebooks);
  return new Map(
    await mapWork(
      current,
      ids,
      ({ id, notebooks }) => [id, moveNotes(notes, from, notebooks)] as const,
    ),
  );
}

export type GroupMarked = Awaited<ReturnType<typeof markGroup>>;

/** Gives one answer's points and comment to other members of its group. */
export async function markGroup(actor: Actor, input: Input) {
  const { current, question } = await requireAnswer(actor, input);
  const mark = await markToGive(input, question.max);
  const group = await loadGroupOf(actor, current, input);
  const within = new Set(group?.members.flatMap(({ id, pulledOut }) => (pulledOut ? [] : id)));
  const hasOwn = within.delete(input.submissionId);
  const members = input.members.filter(({ submissionId }) => hasOwn && within.has(submissionId));
  const ids = members.map(({ submissionId }) => submissionId);
  const notesOf = await fitNotes(current, mark.notes, input.submissionId, ids);

  const changed = new Set<string>();
  const writes = members.map(({ submissionId, revision }) => ({
    ...{ submissionId, revision, accepted: mark.accepted },
    change(stored: SavedMark) {
      const judgement = withGroupMark(stored, mark, notesOf.get(submissionId) ?? []);
      if (!isSameJudgement(stored, judgement)) changed.add(submissionId);
      return judgement;
    },
  }));
  const written = await db().transaction((tx) =>
    writeMarks(tx, actor, current, { questionId: question.id, writes, event: GROUP_EVENT }),
  );
  const given: Seen = ids.flatMap((submissionId, at) => {
    const { saved, mark } = written[at] ?? {};
    return saved && mark && changed.has(submissionId)
      ? { submissionId, revision: mark.revision }
      : [];
  });
  return {
    /** What `undoGroupMark` takes. */
    given,
    /** Somebody changed their marks first. */
    clashed: written.filter(({ saved }) => !saved).length,
    /** They were pulled out, run again or replaced by a newer attempt. */
    gone: input.members.length - members.length,
    lackingNotes: given.filter(
      ({ submissionId }) => (notesOf.get(submissionId)?.length ?? 0) < mark.notes.length,
    ).length,
  };
}
