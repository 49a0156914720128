import { and, eq, isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import { marks, submissions } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isBusy } from "@/lib/marks/statuses";
import { loadPile, type PileEntry, wantedIn } from "./pile";

/** One submission to mark. Its lists hold question ids, and are left out where they are empty. */
export type Script = Pick<PileEntry, "id" | "name" | "studentId"> & {
  /** Nothing is left for a person to do, though its run may be still to come. */
  marked: boolean;
  wanted?: string[];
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

/** The pile that the Grading tab goes through. */
export async function getScripts(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const [pile, flags] = await Promise.all([loadPile(actor, current), loadFlags(assignmentId)]);
  const scripts = pile.map(({ id, name, studentId, summary }): Script => {
    const wanted = wantedIn(summary);
    return {
      ...{ id, name, studentId, marked: wanted.length === 0 },
      wanted: wanted.length > 0 ? wanted : undefined,
      flagged: flags.get(id)?.map(({ questionId }) => questionId),
    };
  });
  return {
    scripts,
    questions: current.version.questions.map(({ id, kind, max }) => ({ id, kind, max })),
    anonymous: assignment.anonymous,
    busy: pile.some(({ summary }) => isBusy(summary.status)),
  };
}
