import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { participants } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import type { Enrolment } from "@/lib/auth/access";
import { countedAmong } from "@/lib/marks/counting";
import { type Grade, gradeOf } from "@/lib/marks/grade";
import type { Terms } from "@/lib/marks/terms";
import { type Assessment, loadAssessments, testedIn } from "./assessments";
import { loadContenders, type StandingAttempt, submissionIdsOf } from "./contenders";

export type CountedWork = Assessment & {
  submissionId: string;
  attempt: number;
  submittedAt: Date | null;
  draft: boolean;
  team: string | null;
  moodleGroupId: number | null;
  /** The `Entry`'s, for its feedback. Left out, that shows just what the work earned. */
  own?: { terms: Terms; grade: Grade };
};

/** One student's standing in one assignment. */
export type Entry = {
  student: Enrolment;
  /** What scripts call the student: the username, else the email, else the participant number. */
  handle: string;
  terms: Terms;
  work?: CountedWork;
  /** What the student gets. `work.result` is before any penalty or adjustment. */
  grade: Grade;
};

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

function workOf(attempt: StandingAttempt, assessment: Assessment): CountedWork {
  const { submissionId, number, submittedAt, draft, team, moodleGroupId } = attempt;
  return {
    ...assessment,
    ...{ submissionId, draft, team, moodleGroupId },
    attempt: number,
    submittedAt: submittedAt ? new Date(submittedAt) : null,
  };
}

/** Every student of the course by name, or just one, each with the attempt that counts. */
export async function loadEntries(current: Current, enrolmentId?: string): Promise<Entry[]> {
  const { assignment } = current;
  const [students, numbers] = await Promise.all([
    loadContenders(db(), assignment, enrolmentId),
    participantNumbers(assignment.id),
  ]);
  const assessmentOf = await loadAssessments(current, submissionIdsOf(students));
  const resultOf = ({ submissionId }: StandingAttempt) => testedIn(assessmentOf(submissionId));
  const now = new Date().toISOString();

  return students.flatMap(({ student, terms, contenders }) => {
    const counted = countedAmong(contenders, resultOf, assignment, terms);
    const handle = handleOf(student, numbers, counted !== undefined);
    if (!handle || (!counted && student.role !== "student")) return [];
    const handedIn = counted && { submittedAt: counted.submittedAt, result: resultOf(counted) };
    const own = { terms, grade: gradeOf(assignment, terms, handedIn, now) };
    const work = counted && { ...workOf(counted, assessmentOf(counted.submissionId)), own };
    return [{ student, handle, work, ...own }];
  });
}
