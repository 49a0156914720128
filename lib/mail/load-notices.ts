import { and, eq, gte, inArray, isNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { activity, assignments, attempts, type outbox, submissions, versions } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import type { Course } from "@/lib/auth/access";
import { isQuiz } from "@/lib/dialects/reading";
import { loadQuietMs } from "@/lib/feedback/shown";
import { seesFeedback } from "@/lib/feedback/visibility";
import { loadPeople } from "@/lib/grading/standings";
import { kindOfHappening, loadLms } from "@/lib/schedule/load-facts";
import { loadStudents } from "@/lib/schedule/load-students";
import { latest, MINUTE } from "@/lib/schedule/plan/line";
import { loadProgress, loadSwitches, timeOf } from "@/lib/schedule/store";
import { STEPS } from "@/lib/schedule/types";
import { stepName } from "@/lib/schedule/words";
import type { StoredFile } from "@/lib/storage/files";
import { formatInstant } from "@/lib/text/time";
import { failureNotices, markingNotices } from "./to-instructors";
import { noticesFor, type Reader, type Setting } from "./to-students";

/** Older news is not sent, so that downtime does not end in a flood. */
export const STALE_MS = 24 * 60 * MINUTE;

export type Known = Pick<typeof outbox.$inferSelect, "enrolmentId" | "kind" | "key"> & {
  /** Neither sent, nor refused, nor in a sender's hands. */
  isWaiting: boolean;
};

/** Only those since `from` have their files. */
async function loadAttempts(assignmentId: string, from: Date) {
  const { enrolmentId, number, origin, submittedAt, createdAt } = attempts;
  const files = sql<
    StoredFile[] | null
  >`case when ${gte(createdAt, from)} then ${submissions.files} end`;
  const rows = await db()
    .select({ enrolmentId, number, origin, submittedAt, createdAt, files })
    .from(attempts)
    .innerJoin(submissions, eq(submissions.id, attempts.submissionId))
    .where(and(eq(attempts.assignmentId, assignmentId), isNull(attempts.withdrawnAt)));
  return Map.groupBy(rows, (row) => row.enrolmentId);
}

/** By enrolment, and under null for the class. */
async function loadHappenings(assignmentId: string) {
  const { enrolmentId, happening, createdAt } = activity;
  const isExtension = sql<boolean>`coalesce(
    ${happening}->'after'->>'extendedDueAt', ${happening}->'after'->>'extendedCutoffAt') is not null`;
  const kinds = ["rules", "section", "terms", "quiz_opened"];
  const rows = await db()
    .select({ enrolmentId, kind: kindOfHappening, isExtension, createdAt })
    .from(activity)
    .where(and(eq(activity.assignmentId, assignmentId), inArray(kindOfHappening, kinds)));
  const byPerson = Map.groupBy(rows, (row) => row.enrolmentId);
  return (whose: (string | null)[], counts: (row: (typeof rows)[number]) => boolean) =>
    latest(
      whose.flatMap((id) => byPerson.get(id)?.filter(counts) ?? []).map((row) => +row.createdAt),
    );
}

/** Its students are invented, and their addresses may be somebody's. */
async function isDemo(courseId: string): Promise<boolean> {
  const found = await db()
    .select({ id: versions.id })
    .from(versions)
    .innerJoin(assignments, eq(assignments.id, versions.assignmentId))
    .where(and(eq(assignments.courseId, courseId), eq(versions.origin, "demo")))
    .limit(1);
  return found.length > 0;
}

async function loadFailures(current: Current) {
  const { id, name } = current.assignment;
  if (!(await loadSwitches(db(), id)).switches.enabled) return [];
  const progress = await loadProgress(db(), id);
  const setting = { quiz: isQuiz(current.version) ? {} : null, lms: await loadLms(current) };
  return STEPS.flatMap((step) => {
    const { failure } = progress[step];
    return failure ? failureNotices(name, stepName(step, setting), failure) : [];
  });
}

/** All that is true now and worth a message, whether or not it has been sent. `known` is oldest first. */
export async function loadNotices(
  { course, current }: { course: Course; current: Current },
  { known, since, now }: { known: Known[]; since: number; now: number },
) {
  const { assignment, version } = current;
  const { id, name, feedbackAfterDeadline } = assignment;
  const students = await loadStudents(current);
  const [attemptsOf, lastHappening] = [
    await loadAttempts(id, new Date(Math.max(since, now - STALE_MS))),
    await loadHappenings(id),
  ];
  const isOpen = assignment.quizState === "open";
  const openedAt = isOpen ? lastHappening([null], ({ kind }) => kind === "quiz_opened") : null;
  const setting: Setting = {
    ...{ name, since, feedbackAfterDeadline, feedbackAt: timeOf(assignment.feedbackReleasedAt) },
    clock: (time) =>
      `on ${formatInstant(new Date(time).toISOString(), course.timeZone)} (${course.timeZone})`,
    offeredAt: isQuiz(version) ? openedAt : timeOf(assignment.publishedAt),
    quietMs: await loadQuietMs(id),
    takesHandIns: isQuiz(version) || assignment.takesHandIns,
  };
  const told = new Map(
    known
      .filter(({ kind, isWaiting }) => !isWaiting && ["feedback", "corrected"].includes(kind))
      .map(({ enrolmentId, key }) => [enrolmentId, key]),
  );
  const teams = Map.groupBy(students, ({ standing }) => standing.terms.team);
  const readers = students.map(({ student, standing: { terms } }) => {
    const theirs = attemptsOf.get(student.id) ?? [];
    const team = terms.team === null ? undefined : teams.get(terms.team);
    const sharing = team?.map((member) => member.student.id) ?? [student.id];
    const reader: Reader = {
      ...{ ...student, dates: terms.dates, told: told.get(student.id) },
      seesFeedback: seesFeedback(assignment, terms.dates, new Date(now)),
      extendedAt: lastHappening(sharing, ({ isExtension }) => isExtension),
      termsChangedAt: lastHappening([null, ...sharing], ({ kind }) => kind !== "quiz_opened"),
      receipts: theirs
        .filter(({ origin }) => origin === "student" || origin === "quiz")
        .flatMap(({ number, submittedAt, createdAt, files }) =>
          files ? { number, files, at: +(submittedAt ?? createdAt), storedAt: +createdAt } : [],
        ),
    };
    return { ...reader, arrivedAt: latest(theirs.map(({ createdAt }) => +createdAt)) };
  });
  const forStaff = [...markingNotices(name, readers, now), ...(await loadFailures(current))];
  const instructors = (await loadPeople(course.id)).filter(({ role }) => role === "instructor");
  const reachable = (await isDemo(course.id)) ? [] : readers;
  return {
    notices: [
      ...reachable.flatMap((reader) => noticesFor(reader, setting, now)),
      ...instructors.flatMap(({ id }) => forStaff.map((each) => ({ ...each, enrolmentId: id }))),
    ],
    deadlines: readers.flatMap(({ deadlineAt, cutoffAt }) => [deadlineAt, cutoffAt]),
  };
}
