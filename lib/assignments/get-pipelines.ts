import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { worksheets } from "@/db/schema";
import { requireAssignment, requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadEntries } from "@/lib/grading/entries";
import { batchProgress } from "@/lib/grading/runs";
import { sumOfMax } from "@/lib/marks/arithmetic";
import { profileStanding } from "@/lib/profiles/standing";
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
    /** The source weighs several checks in a question, so all-or-nothing makes a difference. */
    weighsChecks: questions.some(({ labels }) => labels !== undefined),
    allOrNothing: version.allOrNothing,
  };
}

async function pipelineOf(current: Current) {
  const { assignment, version } = current;
  const { id, name, cellSeconds, notebookSeconds, memoryMb, allOrNothing, revealSecrets } =
    assignment;
  const [entries, progress, worksheetCount] = await Promise.all([
    loadEntries(current),
    batchProgress(version.id),
    db().$count(worksheets, eq(worksheets.assignmentId, id)),
  ]);
  const work = entries.flatMap((entry) => entry.work ?? []);
  const failures = work.flatMap(({ failure }) => failure ?? []);
  return {
    id,
    name,
    dueAt: assignment.dueAt?.toISOString() ?? null,
    settings: { cellSeconds, notebookSeconds, memoryMb, allOrNothing, revealSecrets },
    source: describeSource(current),
    released: version.releaseFiles !== null,
    students: entries.length,
    submitted: work.length,
    autograded: work.filter(({ result }) => result.auto !== null).length,
    marked: work.filter(({ result }) => result.total !== null).length,
    failed: failures.length,
    firstFailure: failures[0] ?? null,
    progress,
    execution: await profileStanding(current),
    feedbackReleased: assignment.feedbackReleasedAt !== null,
    hasWorksheet: worksheetCount > 0,
  };
}

export type Pipeline = Awaited<ReturnType<typeof pipelineOf>>;

/** Where each assignment stands, from its source to its feedback. */
export async function getPipelines(actor: Actor, courseId: string): Promise<Pipeline[]> {
  await requireCourse(actor, courseId, "marker");
  return Promise.all((await currentAssignments(courseId)).map(pipelineOf));
}

export async function getPipeline(actor: Actor, assignmentId: string): Promise<Pipeline> {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  return pipelineOf(await withCurrentVersion(db(), assignment));
}

/** Cheap enough to ask ten times a second. */
export async function getProgress(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const { version } = await withCurrentVersion(db(), assignment);
  return { validating: isValidating(version), batch: await batchProgress(version.id) };
}
