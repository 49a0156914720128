import { eq, sql } from "drizzle-orm";
import type { Queryable, Transaction } from "@/db/client";
import { scheduleEvents, scheduleSteps, schedules } from "@/db/schema";
import { storable, storableJson } from "@/lib/text/words";
import { type Progress, STEPS, type Step, type Switches } from "./types";

/** What logs call the schedule. */
export const SCHEDULE_NAME = "Schedule";

/** What an instructor is offered before they have chosen. */
export const UNSCHEDULED: Switches = {
  enabled: false,
  publish: true,
  releaseFeedback: false,
  postGrades: false,
  releaseSolutions: false,
  quietMinutes: 5,
};

export const NOT_BEGUN: Progress = {
  ...{ doneFor: {}, doneAt: null, job: null },
  ...{ failure: null, overlooked: null, resumedAt: null },
};

export const timeOf = (at: Date | string | null | undefined): number | null =>
  at ? new Date(at).getTime() : null;

const lockKey = (assignmentId: string) => sql`hashtextextended(${`schedule ${assignmentId}`}, 0)`;

/** Whatever changes a schedule or takes one of its steps holds this. It ends with its holder. */
export async function lockSchedule(tx: Transaction, assignmentId: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(${lockKey(assignmentId)})`);
}

export async function tryLockSchedule(tx: Transaction, assignmentId: string): Promise<boolean> {
  const [row] = await tx.execute(
    sql`select pg_try_advisory_xact_lock(${lockKey(assignmentId)}) as taken`,
  );
  return row?.taken === true;
}

export async function loadSwitches(from: Queryable, assignmentId: string) {
  const [row] = await from.select().from(schedules).where(eq(schedules.assignmentId, assignmentId));
  if (!row) return { switches: UNSCHEDULED, since: null };
  const { assignmentId: _, createdAt, ...switches } = row;
  return { switches, since: createdAt.getTime() };
}

export async function loadProgress(from: Queryable, assignmentId: string) {
  const rows = await from
    .select()
    .from(scheduleSteps)
    .where(eq(scheduleSteps.assignmentId, assignmentId));
  const entries = STEPS.map((step): [Step, Progress] => {
    const row = rows.find((each) => each.step === step);
    if (!row) return [step, NOT_BEGUN];
    const { doneFor, job, failure, overlooked } = row;
    const times = { doneAt: timeOf(row.doneAt), resumedAt: timeOf(row.resumedAt) };
    return [step, { doneFor, job, failure, overlooked, ...times }];
  });
  return Object.fromEntries(entries) as Record<Step, Progress>;
}

export async function saveProgress(
  tx: Transaction,
  key: { assignmentId: string; step: Step },
  { doneAt, resumedAt, ...rest }: Progress,
): Promise<void> {
  const dateOf = (time: number | null) => (time === null ? null : new Date(time));
  const set = { ...storableJson(rest), doneAt: dateOf(doneAt), resumedAt: dateOf(resumedAt) };
  await tx
    .insert(scheduleSteps)
    .values({ ...key, ...set })
    .onConflictDoUpdate({ target: [scheduleSteps.assignmentId, scheduleSteps.step], set });
}

export async function logEvent(
  tx: Transaction,
  assignmentId: string,
  text: string,
  failed = false,
) {
  await tx.insert(scheduleEvents).values({ assignmentId, text: storable(text), failed });
}
