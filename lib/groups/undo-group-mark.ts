import { and, desc, eq, like } from "drizzle-orm";
import type { z } from "zod";
import { db } from "@/db/client";
import { isAmong } from "@/db/rows";
import { markChanges, submissions } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import type { SavedMark } from "@/lib/grading/saved-mark";
import { writeMarks } from "@/lib/grading/write-marks";
import { isSameJudgement, type Judgement, NO_JUDGEMENT } from "@/lib/marks/judgement";
import { answerInput, requireAnswer } from "./load-groups";
import { GROUP_EVENT, seenSchema } from "./mark-group";

export const undoGroupMarkInput = answerInput.extend({ given: seenSchema });

type Detail = (typeof markChanges.$inferSelect)["detail"];

const logged = (points: number | null, comment: string | null, detail: Detail): Judgement => ({
  ...{ ...NO_JUDGEMENT, ...detail },
  ...{ points, comment: comment ?? "" },
});

/** Puts back what `markGroup` replaced, as the log has it. A mark changed since is left alone. */
export async function undoGroupMark(actor: Actor, input: z.output<typeof undoGroupMarkInput>) {
  const { current, question } = await requireAnswer(actor, input);
  const revisionOf = new Map(input.given.map((seen) => [seen.submissionId, seen.revision]));
  const rows = await db()
    .selectDistinctOn([markChanges.submissionId], { change: markChanges })
    .from(markChanges)
    .innerJoin(submissions, eq(submissions.id, markChanges.submissionId))
    .where(
      and(
        eq(submissions.assignmentId, current.assignment.id),
        isAmong(submissions.id, [...revisionOf.keys()]),
        eq(markChanges.questionId, question.id),
        like(markChanges.event, `${GROUP_EVENT}%`),
      ),
    )
    .orderBy(markChanges.submissionId, desc(markChanges.id));

  let undone = 0;
  const writes = rows.map(({ change: log }) => {
    const revision = revisionOf.get(log.submissionId) ?? 0;
    function change(stored: SavedMark): Judgement {
      const isAsGiven = isSameJudgement(stored, logged(log.points, log.comment, log.detail));
      if (stored.revision !== revision || !isAsGiven) return stored;
      undone++;
      return logged(log.previousPoints, log.previousComment, log.previousDetail);
    }
    return { submissionId: log.submissionId, revision, change };
  });
  const event = "Its group's mark was taken back";
  await db().transaction((tx) =>
    writeMarks(tx, actor, current, { questionId: question.id, writes, event }),
  );
  return { undone, changedSince: input.given.length - undone };
}
