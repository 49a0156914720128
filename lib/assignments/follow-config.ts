import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { assignments, versions } from "@/db/schema";
import { COURSE_FILES } from "@/lib/dialects/course-files";
import { asProblem, CONFIG_FILE, unappliedIn } from "@/lib/dialects/nbgrader/settings";
import { type SourceProblem, warning } from "@/lib/dialects/problems";
import { loadFiles, type StoredFile } from "@/lib/storage/files";
import type { SourceOutcome } from "./add-source";
import { describeConfigChanges } from "./config-changes";
import { isUnapplied } from "./course-files";
import { limitsOf } from "./limits";
import { type Current, loadVersions, type Version } from "./versions";

/** The list changes no release or mark, so it is kept up to date without a new version. */
async function refreshUnapplied(tx: Transaction, version: Version, given: StoredFile[]) {
  const [latest, kept] = [given.find(isUnapplied), version.files.find(isUnapplied)];
  if (!latest || (kept ? kept.hash === latest.hash : latest.size === 0)) return version.problems;
  const files = [...version.files.filter((file) => file !== kept), latest];
  // Validation may have added to the problems since the version was read.
  const isIt = eq(versions.id, version.id);
  const [now = version] = await tx.select().from(versions).where(isIt).for("no key update");
  const problems = [
    ...unappliedIn(await loadFiles([latest])).map(asProblem),
    ...now.problems.filter(({ file }) => file !== CONFIG_FILE),
  ];
  await tx.update(versions).set({ files, problems }).where(isIt);
  return problems;
}

const otherLimit = (wanted: number, kept: number): SourceProblem => ({
  ...warning(
    `It gives a cell ${wanted} s, but this assignment keeps its ${kept} s. Change that in its settings, or with --timeout.`,
  ),
  file: CONFIG_FILE,
});

const hasSettings = (files: StoredFile[]): boolean =>
  files.some(({ path }) => path === COURSE_FILES.settings);

const keptWithout = ({ number }: Version): string =>
  `Version ${number} is newer than the folder, so it is kept, and the course's settings are not applied to it. Check its release, or upload it again with ${CONFIG_FILE}.`;

/** Applies what nbgrader_config.py says beside the source. Its time limit is for a new assignment. */
export async function followConfig(
  tx: Transaction,
  report: SourceOutcome,
  stored: Current,
  { files, timeLimit }: { files: StoredFile[]; timeLimit?: number },
): Promise<{ report: SourceOutcome; stored: Current }> {
  const { assignment, version } = stored;
  if (timeLimit && report.outcome === "new") {
    const limits = limitsOf(assignment, timeLimit);
    await tx.update(assignments).set(limits).where(eq(assignments.id, assignment.id));
    return { report, stored: { version, assignment: { ...assignment, ...limits } } };
  }
  if (report.outcome === "unchanged" && hasSettings(files) && !hasSettings(version.files)) {
    return { report: { ...report, configNote: keptWithout(version) }, stored };
  }
  const [, before] = report.outcome === "new_version" ? await loadVersions(tx, assignment.id) : [];
  const configNote = before && (await describeConfigChanges(before, version));
  const problems = [
    ...(report.outcome === "unchanged"
      ? await refreshUnapplied(tx, version, files)
      : report.problems),
    ...(timeLimit && timeLimit !== assignment.cellSeconds
      ? [otherLimit(timeLimit, assignment.cellSeconds)]
      : []),
  ];
  return { report: { ...report, problems, configNote }, stored };
}
