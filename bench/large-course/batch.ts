import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { runs } from "@/db/schema";
import { getProgress } from "@/lib/assignments/get-pipelines";
import { autograde, cancelAutograde } from "@/lib/grading/autograde";
import { RERUN_LAB } from "./plan";
import { labOf, type SeededCourse } from "./seed";

const PATIENCE_MS = 300_000;

async function waitFor(what: string, hasHappened: () => Promise<boolean>): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await hasHappened())) {
    assert(Date.now() < deadline, `Gave up waiting for ${what}.`);
    await sleep(100);
  }
}

const progressOf = (course: SeededCourse) =>
  getProgress(course.actor, labOf(course, RERUN_LAB).assignmentId);

export const awaitValidation = (course: SeededCourse): Promise<void> =>
  waitFor("the source to be validated", async () => !(await progressOf(course)).validating);

/**
 * Has the server's own worker autograde a lab again, for real, while `measure` runs. It is given a
 * function that starts the batch afresh if a small class has run out.
 */
export async function duringBatch<T>(
  course: SeededCourse,
  measure: (keepBusy: () => Promise<void>) => Promise<T>,
) {
  const { assignmentId } = labOf(course, RERUN_LAB);
  const countFinished = () => db().$count(runs, eq(runs.state, "finished"));
  async function keepBusy(): Promise<void> {
    if ((await progressOf(course)).batch) return;
    await autograde(course.actor, { assignmentId, force: true });
  }
  const seeded = await countFinished();
  await keepBusy();
  await waitFor("the batch's first result", async () => (await countFinished()) > seeded);
  const before = await countFinished();
  const measured = await measure(keepBusy);
  const arrived = (await countFinished()) - before;
  await cancelAutograde(course.actor, assignmentId);
  assert(arrived > 0, "No result arrived while the tabs were timed.");
  return { measured, arrived };
}
