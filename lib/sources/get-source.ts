import { createHash } from "node:crypto";
import { db } from "@/db/client";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { cellsOfQuestion } from "@/lib/dialects/cell-of";
import { isCourseFile } from "@/lib/dialects/course-files";
import { pairCells } from "@/lib/dialects/pairs";
import { describeProblem, isBlocking, type SourceProblem } from "@/lib/dialects/problems";
import { inspectSource, readSource, releaseSource, type Source } from "@/lib/dialects/source";
import { UserError } from "@/lib/errors";
import { findLeaks } from "@/lib/leaks/find-leaks";
import { cellNumberAt } from "@/lib/notebook/quiz";
import { loadReleaseCheck } from "@/lib/release-run/checks";
import { loadFiles } from "@/lib/storage/files";
import { imagesFor } from "@/lib/submissions/show-notebooks";
import { byPath } from "@/lib/text/paths";
import { loadWorkingSource, type WorkingSource } from "@/lib/versions/proposals";
import { dialectChoices } from "./dialect-choices";
import { previewCells } from "./preview-cells";
import { storedNotebook } from "./stored-notebook";

/** Changes whenever the preview would. */
const revisionOf = ({ token, reading, questions, problems }: WorkingSource): string =>
  createHash("sha256")
    .update(JSON.stringify([token, reading, questions, problems]))
    .digest("hex");

export type SourceStatus = Awaited<ReturnType<typeof getSourceStatus>>;

/** What the Source page polls. The preview is asked for again only when `revision` moves. */
export async function getSourceStatus(actor: Actor, assignmentId: string) {
  const { assignment, role } = await requireAssignment(actor, assignmentId, "marker");
  const working = await loadWorkingSource(db(), assignment);
  const { isProposal, version, validatedAt, validationFailure } = working;
  return {
    ...{ isProposal, version, validationFailure },
    revision: revisionOf(working),
    canEdit: role === "instructor",
    validating: !validatedAt && !validationFailure,
    check: await loadReleaseCheck(assignment, working),
  };
}

/** A quiz's problems name lines. */
function atItsCell(problem: SourceProblem, { notebooks }: Source): SourceProblem {
  const notebook = notebooks.find(({ path }) => path === problem.file)?.notebook;
  const { line, cell } = problem;
  return notebook && line && !cell ? { ...problem, cell: cellNumberAt(notebook, line) } : problem;
}

export type SourcePreview = Awaited<ReturnType<typeof getSourcePreview>>;
export type PreviewNotebook = SourcePreview["notebooks"][number];
export type PreviewQuestion = PreviewNotebook["questions"][number];

/** The working source beside its release, and what the release gives away. */
export async function getSourcePreview(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const working = await loadWorkingSource(db(), assignment);
  const files = await loadFiles(working.files);
  const source = readSource(files, working.reading);
  const error = inspectSource(source, []).problems.find(isBlocking);
  if (error) throw new UserError(`Upload a corrected source first. ${describeProblem(error)}`);
  const release = releaseSource(source, assignment.name);
  const { leaks, unsearched } = findLeaks(source, release);

  const notebooks = await Array.fromAsync(source.notebooks, async (each) => {
    const { path, notebook, dialect } = each;
    const images = await imagesFor(notebook.cells, working.files);
    const { stored } = storedNotebook(files, each);
    const own = new Set(stored.cells.map(({ id }) => id));
    const questions = working.questions
      .filter((question) => question.notebook === path)
      .map((question) => {
        const { id, kind, max } = question;
        const cellIds = cellsOfQuestion(each, question);
        const isOwn = cellIds.length === 0 || cellIds.some((cellId) => own.has(cellId));
        return { id, kind, max, cellIds, canSetPoints: isOwn && dialect.withPoints !== undefined };
      });
    return {
      ...{ path, questions, dialect: dialect.name, choices: dialectChoices(files, each) },
      chosen: working.reading.chosen?.[path] ?? null,
      cells: previewCells(each, pairCells(each), stored, images),
    };
  });
  const released = new Set(release.map(({ path }) => path));
  const reasons = new Map(unsearched.map(({ path, reason }) => [path, reason]));
  const support = working.files
    .filter((file) => !isCourseFile(file) && !notebooks.some(({ path }) => path === file.path))
    .toSorted(byPath)
    .map(({ path, size }) => ({
      ...{ path, size, isReleased: released.has(path) },
      unsearched: reasons.get(path) ?? null,
    }));
  // A version from before the leak check has none of them among its problems.
  const leaked = new Set(leaks.map(describeProblem));
  const problems = working.problems
    .filter((problem) => !leaked.has(describeProblem(problem)))
    .map((problem) => atItsCell(problem, source));
  const hasCode = source.notebooks.some(({ notebook }) => notebook.format !== "quiz");
  return { revision: revisionOf(working), notebooks, support, leaks, problems, hasCode };
}
