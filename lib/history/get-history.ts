import { and, eq, inArray } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { attempts } from "@/db/schema";
import { isBlind } from "@/lib/anonymity/is-blind";
import { loadVeil } from "@/lib/anonymity/load-veil";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireSubmission } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { rubricOf } from "@/lib/marks/rubric";
import { differences } from "./differences";
import { type Change, foldChanges } from "./fold";
import { loadChanges } from "./load-changes";

export const getHistoryInput = z.object({
  submissionId: z.uuid(),
  /** Left out, every mark of the submission. */
  question: z.string().max(1000).optional(),
});

export type HistoryEntry = Awaited<ReturnType<typeof getHistory>>[number];

/** The number of each attempt that the submission's authors have made, by submission. */
async function loadAttemptNumbers(assignmentId: string, submissionId: string) {
  const authors = db()
    .select({ id: attempts.enrolmentId })
    .from(attempts)
    .where(eq(attempts.submissionId, submissionId));
  const theirs = await db()
    .select()
    .from(attempts)
    .where(and(eq(attempts.assignmentId, assignmentId), inArray(attempts.enrolmentId, authors)))
    .orderBy(attempts.number);
  return new Map(theirs.map((attempt) => [attempt.submissionId, attempt.number]));
}

/** Such as an attempt being set aside, which changes every question's mark. */
const bearsOnAll = ({ questionId, event, before, after }: Change) =>
  questionId === WHOLE_SUBMISSION && event !== null && before.comment === after.comment;

/** A run or a mark carried over follows a hand-in by itself, and so would tell when that was. */
const mayDateHandIn = ({ source, event, message }: Pick<Change, "source" | "event" | "message">) =>
  message === undefined && (source !== "person" || event !== null);

/** Who changed a submission's marks and how, newest first, across its authors' attempts. */
export async function getHistory(actor: Actor, input: z.output<typeof getHistoryInput>) {
  const { submissionId, question } = input;
  const { assignment } = await requireSubmission(actor, submissionId, "marker");
  const anonymous = isBlind(actor, assignment);
  const numbers = await loadAttemptNumbers(assignment.id, submissionId);
  const changes = (await loadChanges(assignment.id, [submissionId, ...numbers.keys()])).filter(
    (change) => question === undefined || change.questionId === question || bearsOnAll(change),
  );
  const nameAttempt = (id: string) =>
    anonymous ? "Another attempt" : `Attempt ${numbers.get(id)}`;
  const current = await withCurrentVersion(db(), assignment);
  for (const change of changes.filter(({ source }) => source === "student")) {
    change.message = (await loadVeil(actor, current, change.submissionId)).text(
      change.message ?? "",
    );
  }
  return foldChanges(changes)
    .reverse()
    .map(({ questionId, source, who, event, message, points, ...change }) => ({
      ...{ questionId, source, who, message },
      event: anonymous && event ? event.replace(/^Attempt \d+/, "An attempt") : event,
      at: anonymous && mayDateHandIn({ source, event, message }) ? null : change.at.toISOString(),
      /** Null for this submission. */
      attempt: change.submissionId === submissionId ? null : nameAttempt(change.submissionId),
      points: points.length > 1 ? points : [],
      differences: differences(
        change.before,
        change.after,
        rubricOf(assignment.rubrics, questionId),
      ),
    }));
}
