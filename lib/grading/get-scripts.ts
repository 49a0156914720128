import { and, eq, isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import { marks, submissions } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isQuiz } from "@/lib/dialects/reading";
import { markerOf } from "@/lib/markers/allocation";
import { loadAllocation, papersOf, questionIdsOf } from "@/lib/markers/load-allocation";
import type { QuestionResult } from "@/lib/marks/result";
import { isBusy } from "@/lib/marks/statuses";
import { loadAppealed } from "@/lib/regrades/requests";
import { loadPile, type PileEntry, wantedIn } from "./pile";

/** One submission to mark. Its lists hold question ids, and are left out where they are empty. */
export type Script = Pick<PileEntry, "id" | "name" | "studentId"> & {
  /** Nothing is left for a person to do, though its run may be still to come. */
  marked: boolean;
  wanted?: string[];
  /** Whose tests gave less than full marks. */
  failed?: string[];
  flagged?: string[];
  /** Allocated to the actor. */
  mine?: string[];
  /** With a regrade request that is yet to be answered. */
  appealed?: string[];
};

export type Pile = Awaited<ReturnType<typeof getScripts>>;

async function loadFlags(assignmentId: string) {
  const flagged = await db()
    .select({ submissionId: marks.submissionId, questionId: marks.questionId })
    .from(marks)
    .innerJoin(submissions, eq(submissions.id, marks.submissionId))
    .where(and(eq(submissions.assignmentId, assignmentId), isNotNull(marks.flag)));
  return Map.groupBy(flagged, ({ submissionId }) => submissionId);
}

const lostToTests = ({ kind, auto, max }: QuestionResult): boolean =>
  kind === "auto" && auto !== null && auto < max;

const unlessEmpty = (ids: string[]) => (ids.length > 0 ? ids : undefined);

/** The pile that the Grading tab goes through. */
export async function getScripts(actor: Actor, assignmentId: string) {
  const { assignment, ownEnrolmentId } = await requireAssignment(actor, assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const [pile, flags] = await Promise.all([loadPile(actor, current), loadFlags(assignmentId)]);
  const [allocation, isAppealed] = await Promise.all([
    loadAllocation(current, papersOf(pile)),
    loadAppealed(assignmentId, pile),
  ]);
  const questionIds = questionIdsOf(current);
  const isMine = (entry: PileEntry, questionId: string) =>
    allocation && ownEnrolmentId && markerOf(allocation, entry, questionId)?.id === ownEnrolmentId;
  const scripts = pile.map((entry): Script => {
    const { id, name, studentId, summary } = entry;
    const wanted = wantedIn(summary);
    return {
      ...{ id, name, studentId, marked: wanted.length === 0 },
      wanted: unlessEmpty(wanted),
      failed: unlessEmpty(summary.questions.filter(lostToTests).map(({ id }) => id)),
      flagged: flags.get(id)?.map(({ questionId }) => questionId),
      mine: unlessEmpty(questionIds.filter((questionId) => isMine(entry, questionId))),
      appealed: unlessEmpty(questionIds.filter((questionId) => isAppealed(id, questionId))),
    };
  });
  return {
    scripts,
    questions: current.version.questions.map(({ id, kind, max }) => ({ id, kind, max })),
    anonymous: assignment.anonymous,
    ...(isQuiz(current.version) && { isQuiz: true }),
    allocated: allocation !== undefined,
    busy: pile.some(({ summary }) => isBusy(summary.status)),
  };
}
