import { and, desc, eq, inArray, ne } from "drizzle-orm";
import { db } from "@/db/client";
import { isAmong } from "@/db/rows";
import { activity, lmsJobs, scheduleEvents } from "@/db/schema";
import { describeHappening } from "@/lib/activity/describe";
import type { Happening } from "@/lib/activity/happening";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { liveWorkers } from "@/lib/jobs/registry";
import { describeMail } from "@/lib/mail/switches";
import { kindOfHappening, loadFacts } from "./load-facts";
import { pastDeadline } from "./plan/collect";
import { planOf } from "./plan/plan";
import { SCHEDULE_NAME } from "./store";
import { describeWait, stepName } from "./words";

const MOST_EVENTS = 100;

const BY_HAND: Happening["kind"][] = [
  ...(["published", "unpublished", "quiz_opened", "quiz_closed"] as const),
  ...(["feedback_released", "feedback_hidden", "solutions_released", "solutions_hidden"] as const),
];

/** What the schedule did, and what people did in its place. Newest first. */
async function loadHistory(assignmentId: string, timeZone: string) {
  const own = await db()
    .select()
    .from(scheduleEvents)
    .where(eq(scheduleEvents.assignmentId, assignmentId))
    .orderBy(desc(scheduleEvents.id))
    .limit(MOST_EVENTS);
  const isByHand = and(inArray(kindOfHappening, BY_HAND), ne(activity.who, SCHEDULE_NAME));
  const byHand = await db()
    .select()
    .from(activity)
    .where(and(eq(activity.assignmentId, assignmentId), isByHand))
    .orderBy(desc(activity.id))
    .limit(MOST_EVENTS);
  const told = byHand.map(({ id, happening, who, createdAt }) => {
    const text = `${describeHappening(happening, timeZone).slice(0, -1)} by ${who}.`;
    return { id: -id, text, failed: false, createdAt };
  });
  return [...own, ...told]
    .sort((a, b) => b.createdAt.getTime() - a.createdAt.getTime())
    .slice(0, MOST_EVENTS)
    .map(({ id, text, failed, createdAt }) => ({ id, text, failed, at: createdAt.toISOString() }));
}

export type Schedule = Awaited<ReturnType<typeof getSchedule>>;

/** It counts students, and names none. While it is off, its steps are what it would do. */
export async function getSchedule(actor: Actor, assignmentId: string) {
  const { assignment, course } = await requireAssignment(actor, assignmentId, "marker");
  const facts = await loadFacts(await withCurrentVersion(db(), assignment));
  const { enabled, publish, releaseFeedback, postGrades, releaseSolutions, quietMinutes } = facts;
  const { gradeOnArrival, solutionsShare, quiz, lms, students } = facts;
  const jobIds = Object.values(facts.progress).flatMap(({ job }) => job?.id ?? []);
  const { id, failure: hitch } = lmsJobs;
  const jobs = await db().select({ id, hitch }).from(lmsJobs).where(isAmong(id, jobIds));
  const iso = (time: number | null) => (time === null ? null : new Date(time).toISOString());
  const steps = planOf({ ...facts, enabled: true }, Date.now()).map((line) => {
    const { step, state, waits, failure } = line;
    return {
      ...{ step, state, name: stepName(step, facts), doneAt: iso(facts.progress[step].doneAt) },
      waits: waits.map((wait) => ({ ...wait, text: describeWait(wait, course.timeZone) })),
      /** Why its job has not finished. */
      hitch: jobs.find((job) => job.id === facts.progress[step].job?.id)?.hitch ?? null,
      failure: failure && {
        message: failure.message,
        isPartial: failure.isPartial === true,
        retryAt: state === "failed" ? iso(failure.retryAt) : null,
      },
    };
  });
  return {
    ...{ assignmentId, name: assignment.name, isQuiz: quiz !== null, lms, steps },
    switches: {
      ...{ enabled, publish, releaseFeedback, postGrades, releaseSolutions, quietMinutes },
      ...{ gradeOnArrival, solutionsShare, takesHandIns: assignment.takesHandIns },
    },
    solutionsReleasedAt: assignment.solutionsReleasedAt?.toISOString() ?? null,
    /** Then nothing here can keep a student who has the solutions from handing in. */
    isOpenEndedElsewhere:
      (lms !== null || !assignment.takesHandIns) && students.some(({ cutoffAt }) => !cutoffAt),
    isOverdue: pastDeadline(facts, Date.now()).length > 0,
    hasNoWorker: !(await liveWorkers()).some(({ machine }) => machine),
    mail: await describeMail(assignment),
    history: await loadHistory(assignmentId, course.timeZone),
  };
}
