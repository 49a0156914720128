import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { assignments, versions } from "@/db/schema";
import type { Origin } from "@/db/schema/columns";
import { isBlocking, type SourceProblem } from "@/lib/dialects/problems";
import { inheritedFrom } from "@/lib/dialects/reading";
import { sumOfMax } from "@/lib/marks/arithmetic";
import type { StoredFile } from "@/lib/storage/files";
import { supersede } from "@/lib/versions/supersede";
import { sourceDigest, withCourseFiles } from "./course-files";
import { queueValidation } from "./queue-validation";
import { readNextSource } from "./read-next-source";
import { type Current, loadVersions, type Version } from "./versions";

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
  /** For the list of versions. */
  author?: string;
  summary?: string;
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
  return files.length === 0 || [current.digest, lastRead?.digest].includes(sourceDigest(files));
}

/** Makes an assignment or its next version, and queues its validation. An error stores nothing. */
export async function addSource(
  tx: Transaction,
  source: NewSource,
): Promise<{ report: SourceOutcome; stored?: Current }> {
  const { courseId, name, origin, cellSeconds, author, summary } = source;
  const [known] = await tx
    .select()
    .from(assignments)
    .where(and(eq(assignments.courseId, courseId), eq(assignments.name, name)))
    .for("no key update");
  const history = known ? await loadVersions(tx, known.id) : [];
  const [before] = history;
  const files = withCourseFiles(source.files, before?.files);
  if (known && before && isStored({ ...source, files }, history)) {
    return {
      report: summarise("unchanged", before),
      stored: { assignment: known, version: before },
    };
  }

  const { reading, inspection } = await readNextSource(
    name,
    files,
    inheritedFrom(before?.reading),
    history,
  );
  if (inspection.problems.some(isBlocking)) return { report: summarise("refused", inspection) };

  const assignment =
    known ?? only(await tx.insert(assignments).values({ courseId, name }).returning());
  const number = (before?.number ?? 0) + 1;
  const values = {
    assignmentId: assignment.id,
    number,
    origin,
    files,
    digest: sourceDigest(files),
  };
  const version = only(
    await tx
      .insert(versions)
      .values({ ...values, ...inspection, reading, author, summary })
      .returning(),
  );
  if (before) await supersede(tx, { assignment, version: before }, version);
  await queueValidation(tx, version, cellSeconds);
  return {
    report: summarise(before ? "new_version" : "new", inspection, before),
    stored: { assignment, version },
  };
}
