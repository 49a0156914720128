import { setTimeout as sleep } from "node:timers/promises";
import { printResult } from "@/cli/output";
import { startServer } from "@/e2e/support/server";
import { operator } from "@/lib/auth/actor";
import { openScratchData } from "../data-folder";
import { awaitValidation, duringBatch } from "../large-course/batch";
import { planClass } from "../large-course/plan";
import { spreadOf } from "../large-course/samples";
import { seedCourse } from "../large-course/seed";
import { audit } from "./audit";
import { rush } from "./rush";
import { publishLab, signInClass } from "./seed";

/** 500 students take a minute, and any other number come at the same rate. */
const MS_A_STUDENT = 120;
const TARGET_MS = 1000;

/** Starts the batch again whenever it runs out, until `work` is done. */
async function whileBusy<T>(work: Promise<T>, keepBusy: () => Promise<void>): Promise<T> {
  const done = work.then(
    () => true,
    () => true,
  );
  while (!(await Promise.race([done, sleep(2000, false)]))) await keepBusy();
  return work;
}

/** Prints its figures beside the target. Lost or doubled work throws; a missed target does not. */
export async function benchDeadline(size: number) {
  const say = (step: string) => console.error(`${size} students: ${step}`);
  await using undo = new AsyncDisposableStack();
  const { dataDir } = await openScratchData(undo);
  say("seeding");
  const course = await seedCourse(await operator(), planClass(size));
  const assignmentId = await publishLab(course);
  const { url } = undo.adopt(await startServer(dataDir), async ({ stop }) => void (await stop()));
  say("signing in");
  const students = await signInClass(course, url);
  await awaitValidation(course);

  say("handing in during a batch");
  const [address, windowMs] = [`${url}api/v1/assignments/${assignmentId}`, size * MS_A_STUDENT];
  const { measured, arrived } = await duringBatch(course, (keepBusy) =>
    whileBusy(rush(students, address, windowMs), keepBusy),
  );
  await audit(assignmentId, measured);

  const times = measured.map(({ milliseconds }) => Math.round(milliseconds));
  const { p50, p95, count } = spreadOf(times);
  const [slowest, met] = [Math.max(...times), p95 < TARGET_MS];
  const kilobytes = Math.round((students[0]?.bytes.length ?? 0) / 1000);
  printResult(
    [
      `${count} students handed in ${kilobytes} kB each within ${windowMs / 1000} s, while ${arrived} notebooks were graded.`,
      "Every receipt matches a stored file. None was lost or doubled.",
      `Upload to receipt: median ${p50} ms, p95 ${p95} ms, slowest ${slowest} ms.`,
      `Target for p95: under ${TARGET_MS} ms, ${met ? "met" : "MISSED"}.`,
    ].join("\n"),
  );
  return { students: count, windowMs, graded: arrived, p50, p95, slowest, met };
}
