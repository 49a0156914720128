import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { assignments, versions } from "@/db/schema";
import type { Origin } from "@/db/schema/columns";
import type { Assignment } from "@/lib/auth/access";
import { isCourseFile } from "@/lib/dialects/course-files";
import { isBlocking, type SourceProblem } from "@/lib/dialects/problems";
import { inheritedFrom } from "@/lib/dialects/reading";
import { sumOfMax } from "@/lib/marks/arithmetic";
import type { StoredFile } from "@/lib/storage/files";
import { findProposal } from "@/lib/versions/proposals";
import { supersede } from "@/lib/versions/supersede";
import { countedSubmissions } from "@/lib/versions/trials";
import { sourceDigest, withCourseFiles } from "./course-files";
import { queueValidation } from "./queue-validation";
import { readNextSource } from "./read-next-source";
import { releaseIfPublished } from "./release";
import { type Current, loadVersions, type Version } from "./versions";

export type SourceOutcome = {
  outcome: "new" | "new_version" | "unchanged" | "refused";
  questions: number;
  max: number;
  /** Questions of the version before that this one lacks. Marks on them would stop counting. */
  dropped: string[];
  problems: SourceProblem[];
  /** Set for a new version that may move the marks of work that was handed in before it. */
  atStake?: AtStake;
  /** What the course's settings changed, or that they were not applied. */
  configNote?: string;
};

export type AtStake = Awaited<ReturnType<typeof whatIsAtStake>>;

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

async function whatIsAtStake(tx: Transaction, { id, feedbackReleasedAt }: Assignment) {
  return {
    assignmentId: id,
    submissions: (await countedSubmissions(tx, id)).length,
    feedbackReleased: feedbackReleasedAt !== null,
    hasProposal: (await findProposal(tx, id)) !== undefined,
  };
}

function isStored({ files, origin, again }: NewSource, newestFirst: Version[]): boolean {
  const [current] = newestFirst;
  if (again || !current) return false;
  // A folder does not undo a later upload if it is as it was last read, or was itself uploaded since.
  const lastRead = newestFirst.findIndex((version) => version.origin === "folder");
  const since = lastRead < 0 ? newestFirst : newestFirst.slice(0, lastRead + 1);
  const digests = (origin === "folder" ? since : [current]).map(({ digest }) => digest);
  // That holds too if it was stored without its course's settings.
  const own = sourceDigest(files.filter((file) => !isCourseFile(file)));
  if (digests.includes(own) && current.digest !== own) return true;
  return files.length === 0 || digests.includes(sourceDigest(files));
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
  const added = only(
    await tx
      .insert(versions)
      .values({ ...values, ...inspection, reading, author, summary })
      .returning(),
  );
  const version = await releaseIfPublished(tx, { assignment, version: added });
  if (before) await supersede(tx, { assignment, version: before }, version);
  await queueValidation(tx, version, cellSeconds);
  const report = summarise(before ? "new_version" : "new", inspection, before);
  const atStake = known && (await whatIsAtStake(tx, known));
  return {
    report: atStake?.submissions ? { ...report, atStake } : report,
    stored: { assignment, version },
  };
}
