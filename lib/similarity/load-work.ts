import { and, desc, eq, isNull, lt } from "drizzle-orm";
import { db } from "@/db/client";
import { isAmong } from "@/db/rows";
import { attempts, studentTerms, submissions, versions } from "@/db/schema";
import type { Veil } from "@/lib/anonymity/veil";
import { loadSource, type StoredSource } from "@/lib/assignments/load-source";
import type { Version } from "@/lib/assignments/versions";
import { isCourseFile } from "@/lib/dialects/course-files";
import type { StoredFile } from "@/lib/storage/files";
import { openSubmittedFiles } from "@/lib/submissions/open-files";
import { type Handout, handoutOf, ownWorkIn } from "./own-cells";

const EARLIER_VERSIONS = 5;

/** Data files can be large, and there is nothing to compare in them. */
const mayHoldNotebook = ({ path }: StoredFile): boolean =>
  /(\.(ipynb|py|md|markdown|txt|json|zip)|(^|\/)[^./]+)$/i.test(path);

export async function loadHandout(version: Version): Promise<Handout> {
  const { assignmentId, number } = version;
  const earlier = await db()
    .select({ files: versions.files, reading: versions.reading })
    .from(versions)
    .where(and(eq(versions.assignmentId, assignmentId), lt(versions.number, number)))
    .orderBy(desc(versions.number))
    .limit(EARLIER_VERSIONS);
  const isRead = (file: StoredFile) =>
    /\.(ipynb|py|md|markdown)$/i.test(file.path) || isCourseFile(file);
  const read = ({ files, reading }: StoredSource) =>
    loadSource({ files: files.filter(isRead), reading });
  return handoutOf(await read(version), await Array.fromAsync(earlier, read));
}

export const loadOwnWork = async (handout: Handout, stored: StoredFile[], veil?: Veil) =>
  ownWorkIn(handout, (await openSubmittedFiles(stored.filter(mayHoldNotebook))).files, veil);

export async function loadSubmitted(submissionIds: string[]) {
  const { id, digest, files } = submissions;
  const rows = await db()
    .select({ id, digest, files })
    .from(submissions)
    .where(isAmong(id, submissionIds));
  return new Map(rows.map((row) => [row.id, row]));
}

/**
 * The teams that the authors of these submissions have been in, by submission. A member who hands
 * in a copy of their own is still no lead.
 */
export async function loadTeams(assignmentId: string, submissionIds: string[]) {
  const counting = new Set(submissionIds);
  const { enrolmentId, submissionId } = attempts;
  const { team, moodleGroupId } = submissions;
  const rows = await db()
    .select({ enrolmentId, submissionId, team, moodleGroupId, placedIn: studentTerms.team })
    .from(attempts)
    .innerJoin(submissions, eq(submissions.id, submissionId))
    .leftJoin(
      studentTerms,
      and(eq(studentTerms.assignmentId, assignmentId), eq(studentTerms.enrolmentId, enrolmentId)),
    )
    .where(and(eq(attempts.assignmentId, assignmentId), isNull(attempts.withdrawnAt)))
    .orderBy(attempts.number);
  const teams = new Map<string, Set<string>>();
  for (const history of Map.groupBy(rows, (row) => row.enrolmentId).values()) {
    const counted = history.findLast((row) => counting.has(row.submissionId))?.submissionId ?? "";
    const theirs = history.flatMap((row) => [
      `${row.moodleGroupId ?? row.team ?? row.submissionId}`,
      ...(row.placedIn ? [`team ${row.placedIn}`] : []),
    ]);
    teams.set(counted, new Set([...(teams.get(counted) ?? []), ...theirs]));
  }
  return teams;
}
