import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { isAmong } from "@/db/rows";
import { canvasGradebooks, proposals, runs, worksheets } from "@/db/schema";
import { isBlind } from "@/lib/anonymity/is-blind";
import { requireAssignment, requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadPile } from "@/lib/grading/pile";
import { batchProgress, isActive } from "@/lib/grading/runs";
import { loadPeople, loadStandings } from "@/lib/grading/standings";
import { LMS_NAMES } from "@/lib/integrations/lms/names";
import { findLinked } from "@/lib/lms/linked";
import { sumOfMax } from "@/lib/marks/arithmetic";
import { profileStanding } from "@/lib/profiles/standing";
import { describeQuiz } from "@/lib/quizzes/standing";
import { loadScheduleFailures } from "@/lib/schedule/failures";
import { currentAssignments } from "./list-assignments";
import { type Current, type Version, withCurrentVersion } from "./versions";

const isValidating = (version: Version) => !version.validatedAt && !version.validationFailure;

function describeSource({ version }: Current) {
  const { number, questions, problems, validationFailure } = version;
  return {
    version: number,
    files: version.files.map(({ path }) => path),
    questions: questions.map(({ id, kind, max }) => ({ id, kind, max })),
    max: sumOfMax(questions),
    problems,
    validating: isValidating(version),
    validationFailure,
    engine: version.engine,
    /** The source weighs several checks in a question, so all-or-nothing makes a difference. */
    weighsChecks: questions.some(({ labels }) => labels !== undefined),
    allOrNothing: version.allOrNothing,
  };
}

type Context = Awaited<ReturnType<typeof contextOf>>;

/** What is read once for all the assignments. */
async function contextOf(courseId: string, currents: Current[]) {
  const assignmentIds = currents.map(({ assignment }) => assignment.id);
  const versionIds = currents.map(({ version }) => version.id);
  const [people, running, withWorksheet, gradebooks, proposed, linked] = await Promise.all([
    loadPeople(courseId),
    db()
      .selectDistinct({ id: runs.versionId })
      .from(runs)
      .where(and(isActive, isAmong(runs.versionId, versionIds))),
    db()
      .select({ id: worksheets.assignmentId })
      .from(worksheets)
      .where(isAmong(worksheets.assignmentId, assignmentIds)),
    db().$count(canvasGradebooks, eq(canvasGradebooks.courseId, courseId)),
    db()
      .select({ id: proposals.assignmentId, base: proposals.baseVersionId, by: proposals.author })
      .from(proposals)
      .where(isAmong(proposals.assignmentId, assignmentIds)),
    findLinked(assignmentIds),
  ]);
  const scheduleFailures = await loadScheduleFailures(assignmentIds);
  return { gradebooks, scheduleFailures, people, running, withWorksheet, proposed, linked };
}

async function pipelineOf(
  actor: Actor,
  current: Current,
  { gradebooks, people, running, withWorksheet, proposed, linked, scheduleFailures }: Context,
) {
  const { assignment, version } = current;
  const { id, name, cellSeconds, notebookSeconds, memoryMb, allOrNothing, revealSecrets } =
    assignment;
  const { checksOn, checkLimit, checkWaitMinutes } = assignment;
  const isRunning = running.some((each) => each.id === version.id);
  // In this order, a batch is not said to be over while its last results are still missing.
  const progress = isRunning ? await batchProgress(version.id) : null;
  const { rows, summaries } = await loadStandings(current, people);
  const work = rows.map(({ work }) => work?.summary).filter((summary) => summary !== undefined);
  const hasJobs = isRunning || isValidating(version);
  const failures = work.map(({ failure }) => failure).filter((failure) => failure !== null);
  // The first by name would say whose it is.
  const first =
    isBlind(actor, assignment) && failures.length > 0
      ? (await loadPile(actor, current)).find(({ summary }) => summary.failure)?.summary.failure
      : failures[0];
  const proposal = proposed.find((each) => each.id === id);
  const link = linked.find(({ assignmentId }) => assignmentId === id);
  return {
    id,
    name,
    dueAt: assignment.dueAt?.toISOString() ?? null,
    settings: { cellSeconds, notebookSeconds, memoryMb, allOrNothing, revealSecrets },
    checks: { checksOn, checkLimit, checkWaitMinutes },
    source: describeSource(current),
    released: version.releaseFiles !== null,
    publishing: {
      published: assignment.publishedAt !== null,
      opensAt: assignment.opensAt?.toISOString() ?? null,
      takesHandIns: assignment.takesHandIns,
      gradeOnArrival: assignment.gradeOnArrival,
    },
    students: rows.filter(({ work, terms }) => work || !(terms.excused || terms.dropped)).length,
    submitted: work.length,
    autograded: work.filter(({ auto }) => auto !== null).length,
    marked: work.filter(({ total }) => total !== null).length,
    failed: failures.length,
    firstFailure: first ?? null,
    progress,
    execution: await profileStanding(current, { summaries: [...summaries.values()], hasJobs }),
    feedbackReleased: assignment.feedbackReleasedAt !== null,
    hasWorksheet: withWorksheet.some((each) => each.id === id),
    ...(link && { lmsName: LMS_NAMES[link.kind] }),
    ...(gradebooks > 0 && { hasCanvasGradebook: true }),
    ...(proposal && { proposal: { author: proposal.by, overtaken: proposal.base !== version.id } }),
    ...(scheduleFailures.has(id) && { scheduleFailure: scheduleFailures.get(id) }),
    ...(await describeQuiz(current)),
    ...(assignment.anonymous && { anonymous: true }),
  };
}

export type Pipeline = Awaited<ReturnType<typeof pipelineOf>>;

/** Where each assignment stands, from its source to its feedback. */
export async function getPipelines(actor: Actor, courseId: string): Promise<Pipeline[]> {
  await requireCourse(actor, courseId, "marker");
  const currents = await currentAssignments(courseId);
  const context = await contextOf(courseId, currents);
  return Promise.all(currents.map((current) => pipelineOf(actor, current, context)));
}

export async function getPipeline(actor: Actor, assignmentId: string): Promise<Pipeline> {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  return pipelineOf(actor, current, await contextOf(assignment.courseId, [current]));
}

/** Cheap enough to ask ten times a second. */
export async function getProgress(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const { version } = await withCurrentVersion(db(), assignment);
  return { validating: isValidating(version), batch: await batchProgress(version.id) };
}
