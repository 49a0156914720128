import { and, desc, eq, isNotNull, isNull, or } from "drizzle-orm";
import { db } from "@/db/client";
import { alphabetical } from "@/db/rows";
import { attempts, enrolments, participants, submissions } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import type { Enrolment } from "@/lib/auth/access";
import { type Assessment, loadAssessments } from "./assessments";

export type CountedWork = Assessment & {
  submissionId: string;
  attempt: number;
  submittedAt: Date | null;
  draft: boolean;
  team: string | null;
  moodleGroupId: number | null;
};

/** One student's standing in one assignment. */
export type Entry = {
  student: Enrolment;
  /** What scripts call the student: the username, else the email, else the participant number. */
  handle: string;
  work?: CountedWork;
};

export const BY_NAME = [alphabetical(enrolments.name), enrolments.email, enrolments.id];

/** Undefined for a blind participant of some other assignment, who cannot be known in this one. */
export function handleOf(
  student: Pick<Enrolment, "id" | "username" | "email" | "studentNumber">,
  numbers: Map<string, number>,
  hasWork: boolean,
): string | undefined {
  const { username, email, studentNumber, id } = student;
  const handle = username ?? email ?? numbers.get(id)?.toString() ?? studentNumber;
  return handle || (hasWork ? id : undefined);
}

export async function participantNumbers(assignmentId: string): Promise<Map<string, number>> {
  const rows = await db()
    .select()
    .from(participants)
    .where(eq(participants.assignmentId, assignmentId))
    .orderBy(participants.number);
  return new Map(rows.map(({ enrolmentId, number }) => [enrolmentId, number]));
}

/** Every student of the course by name, or just one, each with the attempt that counts. */
export async function loadEntries(current: Current, enrolmentId?: string): Promise<Entry[]> {
  const { id: assignmentId, courseId } = current.assignment;
  const justOne = enrolmentId ? eq(attempts.enrolmentId, enrolmentId) : undefined;
  const counted = db()
    .selectDistinctOn([attempts.enrolmentId])
    .from(attempts)
    .where(and(eq(attempts.assignmentId, assignmentId), isNull(attempts.withdrawnAt), justOne))
    .orderBy(attempts.enrolmentId, desc(attempts.number))
    .as("counted");
  const [rows, numbers, assessmentOf] = await Promise.all([
    db()
      .select({
        student: enrolments,
        submission: {
          id: submissions.id,
          team: submissions.team,
          group: submissions.moodleGroupId,
        },
        attempt: counted.number,
        submittedAt: counted.submittedAt,
        draft: counted.draft,
      })
      .from(enrolments)
      .leftJoin(counted, eq(counted.enrolmentId, enrolments.id))
      .leftJoin(submissions, eq(submissions.id, counted.submissionId))
      .where(
        and(
          eq(enrolments.courseId, courseId),
          or(eq(enrolments.role, "student"), isNotNull(submissions.id)),
          enrolmentId ? eq(enrolments.id, enrolmentId) : undefined,
        ),
      )
      .orderBy(...BY_NAME),
    participantNumbers(assignmentId),
    loadAssessments(current, db().select({ id: counted.submissionId }).from(counted)),
  ]);

  return rows.flatMap(({ student, submission, attempt, submittedAt, draft }) => {
    const handle = handleOf(student, numbers, submission !== null);
    if (!handle) return [];
    const work = submission && {
      ...assessmentOf(submission.id),
      submissionId: submission.id,
      team: submission.team,
      moodleGroupId: submission.group,
      attempt: attempt ?? 1,
      submittedAt,
      draft: draft ?? false,
    };
    return [{ student, handle, work: work ?? undefined }];
  });
}
