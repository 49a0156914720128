import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import {
  type Assignment,
  type Course,
  notFound,
  requireAssignment,
  requireSubmission,
} from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadAssessments } from "@/lib/grading/assessments";
import type { NamedBytes } from "@/lib/notebook/types";
import { loadBlueprints } from "@/lib/submissions/blueprints";
import { type ClassRow, classCsv, classRow } from "./class-csv";
import { artefactFiles } from "./files";
import { ARTEFACT_KINDS, type ArtefactKind } from "./kinds";
import { gradedLoader } from "./load-graded";
import { listSubjects } from "./subjects";

async function prepare(actor: Actor, course: Course, assignment: Assignment) {
  const current = await withCurrentVersion(db(), assignment);
  const { notebooks } = (await loadBlueprints(current.version)).source;
  const paths = notebooks.map(({ path }) => path);
  const subjects = await listSubjects(actor, current, paths);
  return { current, subjects, load: gradedLoader(course, current, notebooks) };
}

/** One submission's artefacts, or just those of one kind: a file for each notebook. */
export async function getArtefacts(
  actor: Actor,
  { submissionId, only }: { submissionId: string; only?: ArtefactKind },
): Promise<{ name: string; files: NamedBytes[] }> {
  const { course, assignment } = await requireSubmission(actor, submissionId, "marker");
  const { current, subjects, load } = await prepare(actor, course, assignment);
  const subject = subjects.find((each) => each.submissionId === submissionId);
  if (!subject) throw notFound("attempt that counts");
  const assessmentOf = await loadAssessments(current, [submissionId]);
  const files: NamedBytes[] = [];
  for (const graded of await load(subject, assessmentOf(submissionId))) {
    files.push(...(await Array.fromAsync(artefactFiles(graded, only ? [only] : ARTEFACT_KINDS))));
  }
  return { name: `${assignment.name}-${subject.handle}-artefacts`, files };
}

/** Everyone's artefacts, each made only when it is asked for, and then the class's CSV. */
export async function exportArtefacts(actor: Actor, assignmentId: string) {
  const { course, assignment } = await requireAssignment(actor, assignmentId, "marker");
  const { current, subjects, load } = await prepare(actor, course, assignment);
  const ids = subjects.map(({ submissionId }) => submissionId);
  const assessmentOf = await loadAssessments(current, ids);

  async function* files(): AsyncGenerator<NamedBytes> {
    const rows: ClassRow[] = [];
    // The clock is not asked, so that the same data gives the same name.
    let asOf = current.version.createdAt;
    for (const subject of subjects) {
      for (const graded of await load(subject, assessmentOf(subject.submissionId))) {
        yield* artefactFiles(graded, ARTEFACT_KINDS);
        rows.push(classRow(graded));
        const finishedAt = graded.run?.finishedAt;
        if (finishedAt && finishedAt > asOf) asOf = finishedAt;
      }
    }
    yield classCsv(rows, asOf);
  }

  const unfinished = ids.filter((id) => assessmentOf(id).result.total === null).length;
  return { name: `${assignment.name}-artefacts`, unfinished, files: files() };
}
