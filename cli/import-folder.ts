import { describeCarried } from "@/lib/carry-over/describe";
import { importFolder } from "@/lib/courses/import-folder";
import { CONFIG_FILE } from "@/lib/dialects/nbgrader/settings";
import { UserError } from "@/lib/errors";
import { storeDiskFiles, storeFiles } from "@/lib/storage/files";
import { refuseOversized } from "@/lib/submissions/open-files";
import { plural } from "@/lib/text/words";
import { type CourseDir, unlessForbidden } from "./course-dir";
import type { DiskFile } from "./disk-files";
import { printProblems, printProgress, printWarning } from "./output";
import type { Session } from "./session";

export type FolderAssignment = CourseDir["assignments"][number];

export async function checkedSource({ name, listSource }: FolderAssignment): Promise<DiskFile[]> {
  const files = await listSource();
  // To the import, no files would mean "keep the stored source".
  if (files.length === 0) throw new UserError(`The source folder of ${name} is empty.`);
  refuseOversized(files, `The source of ${name}`);
  return files;
}

async function storeHandIns({ listHandIns }: FolderAssignment, signal: AbortSignal) {
  const storing = (await listHandIns()).map(({ username, files, timestamp, submittedAt }) =>
    unlessForbidden(username, async () => {
      const [time] = await storeDiskFiles(timestamp ? [timestamp] : [], signal);
      return [
        { username, files: await storeDiskFiles(files, signal), timestamp: time, submittedAt },
      ];
    }),
  );
  // Whatever has started ends before a failure is thrown.
  await Promise.allSettled(storing);
  return (await Promise.all(storing)).flat();
}

/** Stores one assignment's source and submitted work, and says what was new. */
export async function importAssignment(
  { actor, signal }: Session,
  assignment: FolderAssignment,
  { courseId, cellSeconds }: { courseId: string; cellSeconds?: number },
): Promise<void> {
  const { name, timeLimit, rules } = assignment;
  const own = await checkedSource(assignment);
  const files = [
    ...(await storeDiskFiles(own, signal)),
    ...(await storeFiles(await assignment.readCourseFiles(own))),
  ];
  const assignments = [
    { name, files, timeLimit, rules, handIns: await storeHandIns(assignment, signal) },
  ];
  const input = { courseId, assignments, origin: "folder" as const, cellSeconds };
  for (const report of await importFolder(actor, input)) {
    const { outcome, problems, submissions, marks, dropped, atStake, configNote } = report;
    if (outcome === "refused") {
      printProblems(problems);
      throw new UserError(`The source of ${name} has errors, so nothing was imported.`);
    }
    printProblems(problems.filter(({ file }) => file === CONFIG_FILE));
    const { imported, unchanged } = submissions;
    const source = outcome === "new_version" ? "changed" : outcome;
    printProgress(
      `${name}: source ${source}; ${plural(imported, "submission")} imported, ${unchanged} unchanged.`,
    );
    if (configNote) printWarning(configNote);
    const carried = describeCarried(marks);
    if (carried) printProgress(`${name}: ${carried}`);
    if (atStake?.feedbackReleased) {
      printWarning(
        `The feedback of ${name} is released, and this source may move its marks with no preview. The Versions page can roll it back.`,
      );
    }
    for (const id of dropped) printWarning(`Question ${id} is gone, so its marks no longer count.`);
  }
}
