import { and, desc, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { assignments, versions } from "@/db/schema";
import type { Origin } from "@/db/schema/columns";
import { isBlocking, type SourceProblem } from "@/lib/dialects/problems";
import { identifyQuestions } from "@/lib/dialects/questions";
import { inheritedFrom } from "@/lib/dialects/reading";
import { pinned, readSource } from "@/lib/dialects/source";
import { cancelRuns } from "@/lib/grading/runs";
import { dropValidations } from "@/lib/jobs/queue";
import { sumOfMax } from "@/lib/marks/arithmetic";
import { digestOf, loadFiles, type StoredFile } from "@/lib/storage/files";
import { refuseOversized } from "@/lib/submissions/open-files";
import { queueValidation } from "./queue-validation";
import { type Current, inspectWithRequirements, type Version } from "./versions";

export type SourceOutcome = {
  outcome: "new" | "new_version" | "unchanged" | "refused";
  questions: number;
  max: number;
  /** Questions of the version before that this one lacks. Marks on them would stop counting. */
  dropped: string[];
  problems: SourceProblem[];
};

type NewSource = {
  courseId: string;
  name: string;
  files: StoredFile[];
  origin: Origin;
  cellSeconds?: number;
  /** Make a version even of the same files, to have them validated again. */
  again?: boolean;
};

function summarise(
  outcome: SourceOutcome["outcome"],
  { questions, problems }: Pick<Version, "questions" | "problems">,
  before?: Version,
): SourceOutcome {
  const kept = new Set(questions.map(({ id }) => id));
  const dropped = (before?.questions ?? []).map(({ id }) => id).filter((id) => !kept.has(id));
  const max = sumOfMax(questions);
  return { outcome, questions: questions.length, max, dropped, problems };
}

function isStored({ files, origin, again }: NewSource, newestFirst: Version[]): boolean {
  const [current] = newestFirst;
  if (again || !current) return false;
  // A folder that has not changed since it was last read does not undo a later upload.
  const lastRead = newestFirst.find((version) => origin === "folder" && version.origin === origin);
  return files.length === 0 || [current.digest, lastRead?.digest].includes(digestOf(files));
}

/** Makes an assignment or its next version, and queues its validation. An error stores nothing. */
export async function addSource(
  tx: Transaction,
  source: NewSource,
): Promise<{ report: SourceOutcome; stored?: Current }> {
  const { courseId, name, files, origin, cellSeconds } = source;
  const [known] = await tx
    .select()
    .from(assignments)
    .where(and(eq(assignments.courseId, courseId), eq(assignments.name, name)))
    .for("no key update");
  const history = known
    ? await tx
        .select()
        .from(versions)
        .where(eq(versions.assignmentId, known.id))
        .orderBy(desc(versions.number))
    : [];
  const [before] = history;
  if (known && before && isStored(source, history)) {
    return {
      report: summarise("unchanged", before),
      stored: { assignment: known, version: before },
    };
  }

  refuseOversized(files, `The source of ${name}`);
  const contents = await loadFiles(files);
  const inherited = inheritedFrom(before?.reading);
  const sorted = readSource(contents, inherited);
  const read = inspectWithRequirements(contents, sorted, []);
  const earlier = history.slice(1).flatMap(({ questions }) => questions);
  const questions = identifyQuestions(read.questions, before?.questions ?? [], earlier);
  const inspection = { ...read, questions };
  if (inspection.problems.some(isBlocking)) return { report: summarise("refused", inspection) };

  const assignment =
    known ?? only(await tx.insert(assignments).values({ courseId, name }).returning());
  const number = (before?.number ?? 0) + 1;
  const values = { assignmentId: assignment.id, number, origin, files, digest: digestOf(files) };
  const version = only(
    await tx
      .insert(versions)
      .values({ ...values, ...inspection, reading: pinned(sorted, inherited) })
      .returning(),
  );
  if (before) await cancelRuns(tx, before.id);
  if (before && !before.validatedAt) await dropValidations(tx, before.id);
  await queueValidation(tx, version, cellSeconds);
  return {
    report: summarise(before ? "new_version" : "new", inspection, before),
    stored: { assignment, version },
  };
}
