import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { assignments, courses, markChanges, marks, versions } from "@/db/schema";
import { addSource } from "@/lib/assignments/add-source";
import type { Current } from "@/lib/assignments/versions";
import type { Course } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { listCourses } from "@/lib/courses/list-courses";
import { openRoster } from "@/lib/courses/roster";
import { MARKBOOK, writeTerms } from "@/lib/deadlines/write";
import { readSource, releaseSource } from "@/lib/dialects/source";
import { queueRuns } from "@/lib/grading/runs";
import { PRIORITY } from "@/lib/jobs/queue";
import { enrolParticipants } from "@/lib/lms/enrol-participants";
import type { PenaltyRule } from "@/lib/marks/penalty";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { settings } from "@/lib/settings";
import { storeFiles } from "@/lib/storage/files";
import { recordAttempts } from "@/lib/submissions/record-attempts";
import { fromWallClock, localTimeZone, toWallClock } from "@/lib/text/time";
import { plotRubric } from "./bank/cooling-plots";
import { demoClass } from "./class";
import type { DemoAssignment, DemoWork } from "./class-types";
import { demoWorksheet } from "./worksheet";

const COURSE = { code: "markbook-demo", title: "Scientific Computing (demo)" };
const HOUR = 3_600_000;

/** The first is finished and released, and the second is being marked. */
const TERM = [
  { name: "pendulum", dueDaysAgo: 16, shareMarked: 1, rubrics: {} },
  { name: "cooling", dueDaysAgo: 2, shareMarked: 0.4, rubrics: { residual_plot: plotRubric } },
] as const;

const PENALTY: PenaltyRule = {
  ...{ kind: "rate", graceMinutes: 15, percent: 10, per: "day" },
  ...{ cap: 50, of: "mark", wholeMarks: false },
};

/** Three hand in late, and this one had been given a day more. */
const EXTENDED = { username: "mateo", assignment: "cooling" };

type Plan = (typeof TERM)[number];
type Example = Awaited<ReturnType<typeof readExample>>;
type HandedIn = DemoWork & { enrolmentId: string };

async function readExample(name: DemoAssignment) {
  const folder = join(settings().installDir, "examples", "demo", "source", name);
  const entries = await readdir(folder, { withFileTypes: true });
  const files = await Array.fromAsync(
    entries.filter((entry) => entry.isFile()),
    async (entry) => ({ path: entry.name, bytes: await readFile(join(folder, entry.name)) }),
  );
  const release = releaseSource(readSource(files), name);
  return { files, release, notebook: new TextDecoder().decode(release[0]?.bytes) };
}

async function addAssignment(tx: Transaction, course: Course, plan: Plan, example: Example) {
  const { name, dueDaysAgo, shareMarked, rubrics } = plan;
  const files = await storeFiles(example.files);
  const { stored } = await addSource(tx, { courseId: course.id, name, files, origin: "demo" });
  if (!stored) throw new Error(`The demo's source ${name} has errors.`);
  const then = new Date(Date.now() - dueDaysAgo * 24 * HOUR).toISOString();
  const dueAt = fromWallClock(
    `${toWallClock(then, course.timeZone).slice(0, 10)}T12:00`,
    course.timeZone,
  );
  const feedbackReleasedAt = shareMarked === 1 ? new Date() : null;
  const publishedAt = new Date(dueAt.getTime() - 14 * 24 * HOUR);
  const releaseFiles = await storeFiles(example.release);
  await tx
    .update(assignments)
    .set({ dueAt, publishedAt, penalty: PENALTY, feedbackReleasedAt, rubrics })
    .where(eq(assignments.id, stored.assignment.id));
  await tx.update(versions).set({ releaseFiles }).where(eq(versions.id, stored.version.id));
  return { ...stored, dueAt };
}

async function giveMarks(tx: Transaction, submissionId: string, work: DemoWork): Promise<void> {
  const overall = {
    question: WHOLE_SUBMISSION,
    points: null,
    comment: work.comment,
    itemIds: undefined,
  };
  const given = [...work.marks, overall].map(({ question, itemIds, ...mark }) => ({
    ...mark,
    submissionId,
    questionId: question,
    ticks: itemIds ? { itemIds, adjustment: null } : null,
  }));
  await tx.insert(marks).values(
    given.map((mark) => ({
      ...mark,
      points: mark.ticks ? null : mark.points,
      revision: 1,
      markerName: "Demo",
    })),
  );
  await tx
    .insert(markChanges)
    .values(
      given.map(({ ticks, ...mark }) => ({ ...mark, detail: { ticks, notes: [], flag: null } })),
    );
}

async function addWork(
  tx: Transaction,
  current: Current & { dueAt: Date },
  handedIn: HandedIn[],
  shareMarked: number,
) {
  const batch = await Array.fromAsync(handedIn, async ({ enrolmentId, files, hoursBeforeDue }) => ({
    enrolmentIds: [enrolmentId],
    files: await storeFiles(files),
    submittedAt: new Date(current.dueAt.getTime() - hoursBeforeDue * HOUR),
  }));
  const recorded = await recordAttempts(tx, current.assignment.id, batch, "demo");
  const ids = recorded.flatMap(({ submissionId }) => submissionId ?? []);
  for (const [index, id] of ids.slice(0, ids.length * shareMarked).entries()) {
    const work = handedIn[index];
    if (work) await giveMarks(tx, id, work);
  }
  await queueRuns(tx, current, ids, { priority: PRIORITY.background });
}

/** Loads the demo course and queues its runs, all or nothing. False if it is there already. */
export async function loadDemo(actor: Actor): Promise<boolean> {
  if ((await listCourses(actor)).some(({ code }) => code === COURSE.code)) return false;
  const examples = {
    cooling: await readExample("cooling"),
    pendulum: await readExample("pendulum"),
  };
  const students = demoClass({
    cooling: examples.cooling.notebook,
    pendulum: examples.pendulum.notebook,
  }).toSorted((a, b) => a.name.localeCompare(b.name, "en"));
  const worksheet = await demoWorksheet(students);

  await db().transaction(async (tx) => {
    const details = { ...COURSE, organisationId: actor.organisationId, timeZone: localTimeZone() };
    const course = only(await tx.insert(courses).values(details).returning());
    const roster = await openRoster(tx, course.id);
    const enrolled = await Array.fromAsync(students, async (student) => ({
      ...student,
      enrolmentId: (await roster.add(student)).id,
    }));
    for (const plan of TERM) {
      const current = await addAssignment(tx, course, plan, examples[plan.name]);
      await enrolParticipants(tx, roster, current.assignment.id, worksheet, {});
      const handedIn = enrolled.flatMap(({ enrolmentId, work: { [plan.name]: work } }) =>
        work ? [{ ...work, enrolmentId }] : [],
      );
      await addWork(tx, current, handedIn, plan.shareMarked);
      const extended = enrolled.find(({ username }) => username === EXTENDED.username);
      if (extended && plan.name === EXTENDED.assignment) {
        const whose = { assignmentId: current.assignment.id, enrolmentId: extended.enrolmentId };
        const extendedDueAt = new Date(current.dueAt.getTime() + 24 * HOUR);
        await writeTerms(tx, MARKBOOK, whose, { extendedDueAt });
      }
    }
  });
  return true;
}
