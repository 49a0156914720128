import { and, eq, inArray, max, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { activity, lmsLinks, proposals } from "@/db/schema";
import type { Happening } from "@/lib/activity/happening";
import { type Current, isAllOrNothing } from "@/lib/assignments/versions";
import { rulesOf } from "@/lib/deadlines/rules";
import { isQuiz } from "@/lib/dialects/reading";
import { findConnection } from "@/lib/lms/connection/stored";
import { deadlineOf } from "@/lib/marks/deadline";
import { loadStudents } from "./load-students";
import { loadProgress, loadSwitches, timeOf } from "./store";
import type { Facts } from "./types";

const UNDOINGS: Happening["kind"][] = ["unpublished", "quiz_closed", "solutions_hidden"];

export const kindOfHappening = sql<Happening["kind"]>`${activity.happening}->>'kind'`;

async function loadReleases({ assignment, version }: Current, scheduledAt: number | null) {
  const undoings = await db()
    .select({ kind: kindOfHappening, at: max(activity.createdAt) })
    .from(activity)
    .where(and(eq(activity.assignmentId, assignment.id), inArray(kindOfHappening, UNDOINGS)))
    .groupBy(kindOfHappening);
  const last = (kind: Happening["kind"]) => timeOf(undoings.find((each) => each.kind === kind)?.at);
  const { publishedAt, quizState, feedbackReleasedAt, solutionsReleasedAt } = assignment;
  const quiz = {
    isOut: quizState === "open" || feedbackReleasedAt !== null,
    // Closings were not always logged.
    undoneAt: quizState === "closed" ? (last("quiz_closed") ?? scheduledAt) : null,
  };
  return {
    publish: isQuiz(version) ? quiz : { isOut: !!publishedAt, undoneAt: last("unpublished") },
    feedback: { isOut: !!feedbackReleasedAt, undoneAt: timeOf(assignment.feedbackHiddenAt) },
    solutions: { isOut: !!solutionsReleasedAt, undoneAt: last("solutions_hidden") },
  };
}

export async function loadLms({ assignment, version }: Current): Promise<Facts["lms"]> {
  const [link] = await db().select().from(lmsLinks).where(eq(lmsLinks.assignmentId, assignment.id));
  const connection = link && (await findConnection(db(), assignment.courseId));
  if (!connection) return null;
  const target = `${connection.id.slice(0, 8)}/${link.lmsAssignmentId}/${link.seen.maxGrade}`;
  return { name: connection.name, target, takesFiles: link.seen.takesFiles && !isQuiz(version) };
}

export async function loadFacts(current: Current): Promise<Facts> {
  const { assignment, version } = current;
  const { id, gradeOnArrival, solutionsShare, revealSecrets, anonymous } = assignment;
  const { switches, since } = await loadSwitches(db(), id);
  // Before the students, so that whatever a finished step brought in is among their work.
  const progress = await loadProgress(db(), id);
  const quiz = { isOpen: assignment.quizState === "open", isKeyShown: !!assignment.keyShownAt };
  return {
    ...switches,
    ...{ gradeOnArrival, solutionsShare, revealSecrets, anonymous, progress },
    opensAt: timeOf(assignment.opensAt),
    deadlineAt: deadlineOf(rulesOf(assignment), assignment.penalty),
    hasProposal: (await db().$count(proposals, eq(proposals.assignmentId, id))) > 0,
    scheme: `${version.number}${isAllOrNothing(current) ? "a" : ""}`,
    quiz: isQuiz(version) ? quiz : null,
    lms: await loadLms(current),
    students: (await loadStudents(current)).map(({ student }) => student),
    releases: await loadReleases(current, since),
  };
}
