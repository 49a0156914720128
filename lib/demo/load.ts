import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { assignments, courses, markChanges, marks, versions } from "@/db/schema";
import { addSource } from "@/lib/assignments/add-source";
import type { Actor } from "@/lib/auth/actor";
import { listCourses } from "@/lib/courses/list-courses";
import { openRoster } from "@/lib/courses/roster";
import { readSource, releaseSource } from "@/lib/dialects/source";
import { queueRuns } from "@/lib/grading/runs";
import { PRIORITY } from "@/lib/jobs/queue";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import type { NamedBytes } from "@/lib/notebook/types";
import { settings } from "@/lib/settings";
import { storeFiles } from "@/lib/storage/files";
import { recordAttempts } from "@/lib/submissions/record-attempts";
import { fromWallClock, localTimeZone, toWallClock } from "@/lib/text/time";
import { demoClass } from "./class";
import type { DemoAssignment, DemoWork } from "./class-types";

const CODE = "demo";
const HOUR = 3_600_000;

/** The first is finished and released, and the second is being marked. */
const TERM = [
  { name: "pendulum", dueDaysAgo: 16, shareMarked: 1 },
  { name: "cooling", dueDaysAgo: 2, shareMarked: 0.4 },
] as const;

async function readExample(name: DemoAssignment) {
  const folder = join(settings().installDir, "examples", "demo", "source", name);
  const entries = await readdir(folder, { withFileTypes: true });
  const files: NamedBytes[] = await Array.fromAsync(
    entries.filter((entry) => entry.isFile()),
    async (entry) => ({ path: entry.name, bytes: await readFile(join(folder, entry.name)) }),
  );
  const release = releaseSource(readSource(files), name);
  return { files, release, notebook: new TextDecoder().decode(release[0]?.bytes) };
}

async function giveMarks(tx: Transaction, submissionId: string, work: DemoWork): Promise<void> {
  const given = [
    ...work.marks,
    { question: WHOLE_SUBMISSION, points: null, comment: work.comment },
  ].map(({ question, points, comment }) => ({
    submissionId,
    questionId: question,
    points,
    comment,
  }));
  await tx
    .insert(marks)
    .values(given.map((mark) => ({ ...mark, revision: 1, markerName: "Demo" })));
  await tx.insert(markChanges).values(given);
}

/** Loads the demo course and queues its runs, all or nothing. False if it is there already. */
export async function loadDemo(actor: Actor): Promise<boolean> {
  if ((await listCourses(actor)).some(({ code }) => code === CODE)) return false;
  const examples = {
    cooling: await readExample("cooling"),
    pendulum: await readExample("pendulum"),
  };
  const students = demoClass({
    cooling: examples.cooling.notebook,
    pendulum: examples.pendulum.notebook,
  });
  const timeZone = localTimeZone();

  await db().transaction(async (tx) => {
    const course = {
      organisationId: actor.organisationId,
      code: CODE,
      title: "Scientific Computing (demo)",
      timeZone,
    };
    const { id: courseId } = only(await tx.insert(courses).values(course).returning());
    const roster = await openRoster(tx, courseId);
    const enrolled = await Array.fromAsync(students, async (student) => ({
      ...student,
      id: (await roster.add(student)).id,
    }));

    for (const { name, dueDaysAgo, shareMarked } of TERM) {
      const { files, release } = examples[name];
      const { stored } = await addSource(tx, {
        courseId,
        name,
        files: await storeFiles(files),
        origin: "demo",
      });
      if (!stored) throw new Error(`The demo's source ${name} has errors.`);
      const day = toWallClock(
        new Date(Date.now() - dueDaysAgo * 24 * HOUR).toISOString(),
        timeZone,
      ).slice(0, 10);
      const dueAt = fromWallClock(`${day}T12:00`, timeZone);
      const feedbackReleasedAt = shareMarked === 1 ? new Date() : null;
      await tx
        .update(assignments)
        .set({ dueAt, feedbackReleasedAt })
        .where(eq(assignments.id, stored.assignment.id));
      await tx
        .update(versions)
        .set({ releaseFiles: await storeFiles(release) })
        .where(eq(versions.id, stored.version.id));

      const handedIn = enrolled
        .toSorted((a, b) => a.name.localeCompare(b.name, "en"))
        .flatMap(({ id, work }) => (work[name] ? [{ id, ...work[name] }] : []));
      const batch = await Array.fromAsync(handedIn, async (work) => ({
        enrolmentIds: [work.id],
        files: await storeFiles(work.files),
        submittedAt: new Date(dueAt.getTime() - work.hoursBeforeDue * HOUR),
      }));
      const ids = (await recordAttempts(tx, stored.assignment.id, batch, "demo")).flatMap(
        ({ submissionId }) => submissionId ?? [],
      );
      for (const [index, work] of handedIn.slice(0, handedIn.length * shareMarked).entries()) {
        await giveMarks(tx, only(ids.slice(index)), work);
      }
      await queueRuns(tx, stored, ids, { priority: PRIORITY.background });
    }
  });
  return true;
}
