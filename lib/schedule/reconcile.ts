import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { lmsJobs, lmsLinks } from "@/db/schema";
import { systemActor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { outcomeOf } from "./job-outcome";
import { loadCurrent } from "./load-current";
import { loadFacts } from "./load-facts";
import { nextChange, planOf } from "./plan/plan";
import { type Outcome, settle } from "./settle";
import { logEvent, SCHEDULE_NAME, saveProgress, tryLockSchedule } from "./store";
import { TAKE } from "./take-step";
import { type Covers, type Facts, STEPS, type Step } from "./types";
import { listSchedules, watchAssignments } from "./watch";
import { stepName } from "./words";

type Report = (error: unknown) => void;

/** One transaction's hold on one schedule. */
type Held = { tx: Transaction; assignmentId: string; facts: Facts };

async function record(held: Held, step: Step, covers: Covers, outcome: Outcome, at: number) {
  const { tx, assignmentId, facts } = held;
  const before = facts.progress[step];
  const after = settle(before, covers, outcome, at);
  await saveProgress(tx, { assignmentId, step }, after);
  if (outcome.news) await logEvent(tx, assignmentId, outcome.news);
  const message = after.failure?.message;
  if (message === undefined || message === before.failure?.message) return;
  const which = after.failure?.isPartial ? "" : `${stepName(step, facts)}: `;
  await logEvent(tx, assignmentId, `${which}${message}`, true);
}

async function recordEndedJob(held: Held): Promise<boolean> {
  for (const step of STEPS) {
    const { job } = held.facts.progress[step];
    if (!job) continue;
    const [row] = await held.tx.select().from(lmsJobs).where(eq(lmsJobs.id, job.id));
    if (row && !row.finishedAt) continue;
    const [link] = await held.tx
      .select()
      .from(lmsLinks)
      .where(eq(lmsLinks.assignmentId, held.assignmentId));
    const lms = held.facts.lms?.name ?? "the LMS";
    const outcome = outcomeOf(step, row, { covers: job.covers, lms, syncedAt: link?.syncedAt });
    await record(held, step, job.covers, outcome, row?.finishedAt?.getTime() ?? Date.now());
    return true;
  }
  return false;
}

function faultOf(error: unknown, report: Report): Outcome {
  if (!(error instanceof UserError)) report(error);
  const ours = "The server failed. The worker's log may say why.";
  return { fault: { message: error instanceof UserError ? error.message : ours, mayPass: true } };
}

/** Does one thing, and gives nothing. With nothing left to do, gives when to look again. */
async function advance(tx: Transaction, assignmentId: string, now: number, report: Report) {
  if (!(await tryLockSchedule(tx, assignmentId))) return now;
  const found = await loadCurrent(assignmentId);
  const facts = found && (await loadFacts(found.current));
  if (!found || !facts?.enabled) return Infinity;
  const held = { tx, assignmentId, facts };
  if (await recordEndedJob(held)) return undefined;

  const lines = planOf(facts, now);
  const due = lines.find(({ state }) => state === "due");
  const isMoot = (step: Step) =>
    facts.progress[step].failure && !lines.find((line) => line.step === step)?.failure;
  const moot = STEPS.find(isMoot);
  if (moot) {
    await saveProgress(
      tx,
      { assignmentId, step: moot },
      { ...facts.progress[moot], failure: null },
    );
    return undefined;
  }
  if (!due) return nextChange(facts, lines, now);

  const { step, covers } = due;
  const actor = systemActor(found.course.organisationId, SCHEDULE_NAME);
  const turn = { actor, current: found.current, keys: Object.keys(covers) };
  const result = await tx
    .transaction((inner) => TAKE[step]({ ...turn, tx: inner }, assignmentId))
    .catch((error) => faultOf(error, report));
  if ("jobId" in result) {
    const job = { id: result.jobId, covers };
    await saveProgress(tx, { assignmentId, step }, { ...facts.progress[step], job });
  } else await record(held, step, covers, result, now);
  return undefined;
}

/** So that one busy assignment leaves the others their turn. */
const MOST_AT_A_TIME = 2 * STEPS.length;

/** Takes whichever of an assignment's steps are due, unless another worker is. Gives when to look again. */
export async function reconcile(assignmentId: string, report: Report, clock = Date.now) {
  for (let taken = 0; taken < MOST_AT_A_TIME; taken++) {
    const nextAt = await db().transaction((tx) => advance(tx, assignmentId, clock(), report));
    if (nextAt !== undefined) return nextAt;
  }
  return clock();
}

/** A chore for a lasting worker. */
export const scheduleChore = (report: Report) =>
  watchAssignments(listSchedules, (assignmentId) => reconcile(assignmentId, report), report);
