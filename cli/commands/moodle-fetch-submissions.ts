import { join } from "node:path";
import { Command } from "commander";
import { describeCarried } from "@/lib/carry-over/describe";
import { loadPeople } from "@/lib/grading/standings";
import type { Counterpart } from "@/lib/lms/counterpart";
import { fetchSubmissions } from "@/lib/lms/fetch/fetch-submissions";
import { loadFetched } from "@/lib/lms/fetch/fetched";
import { type FetchReport, isLeftBehind, isNew } from "@/lib/lms/fetch/types";
import { plural } from "@/lib/text/words";
import { downloadClass } from "../download-class";
import { type FetchedFolder, openFetchedFolder } from "../fetched-folder";
import { findSite } from "../moodle-site";
import {
  forStaff,
  openCounterpart,
  openInMoodle,
  reporting,
  type StaffOptions,
} from "../moodle-staff";
import { printFailure, printProgress, printResult, printTable, printWarning } from "../output";
import {
  findAssignment,
  locateAssignment,
  type Selected,
  selectAssignment,
} from "../select-assignment";
import { inSession } from "../session";

type Options = StaffOptions & { outputDir?: string; force?: boolean; drafts?: boolean };

function printReport({ lines, marks }: FetchReport): void {
  printTable([
    ["student", "handed in", "outcome", "note"],
    ...lines.map(({ students, submittedAt = null, outcome, draft, reason }) => [
      students.join(", "),
      submittedAt,
      outcome.replace("_", " "),
      [draft && "A draft.", reason].filter(Boolean).join(" "),
    ]),
  ]);
  const unchanged = lines.filter(({ outcome }) => outcome === "unchanged").length;
  const fresh = plural(lines.filter(isNew).length, "submission");
  printResult(`Downloaded ${fresh}, skipped ${unchanged} unchanged.`);
  const carried = describeCarried(marks);
  if (carried) printProgress(carried);
  const { length } = lines.filter(isLeftBehind);
  if (length > 0) printFailure(`${plural(length, "submission")} could not be fetched.`);
}

/** Only of work that is stored as an attempt, by which the folder's import knows it for a copy. */
async function writeCopies(
  folder: FetchedFolder,
  { courseId, assignmentId }: Selected,
  { address }: Counterpart,
  { lines }: FetchReport,
): Promise<void> {
  const fetched = await loadFetched(assignmentId, address);
  const people = await loadPeople(courseId);
  const handles = new Map(people.map(({ id, username, email }) => [id, username ?? email]));
  for (const line of lines) {
    const { outcome, submittedAt, enrolmentIds = [] } = line;
    if (!submittedAt || !(isNew(line) || outcome === "unchanged")) continue;
    for (const id of enrolmentIds) {
      const [handle, row] = [handles.get(id), fetched.get(id)];
      if (!handle || !row || folder.isCurrent(handle, submittedAt)) continue;
      await folder.write(handle, submittedAt, row.files, false);
    }
  }
}

async function run(name: string, options: Options): Promise<void> {
  const { force, drafts = false } = options;
  const wanted = await locateAssignment(name, options);
  const site = await findSite(options, options.courseDir);
  const path = options.outputDir ?? (wanted.dir && join(wanted.dir.submittedDir, name));
  const folder = path === undefined ? undefined : await openFetchedFolder(path, force);
  await inSession(async (session) => {
    const { actor, signal } = session;
    const isHere = wanted.inFolder || options.course || (await findAssignment(actor, wanted));
    if (folder && !isHere) {
      printWarning(`There is no source for ${name} here, so its work is only saved in ${path}.`);
      const there = await openInMoodle(site, { name }, signal);
      return reporting("Fetching", printReport, (progress) =>
        downloadClass(there, folder, { drafts, progress }),
      );
    }
    const selected = await selectAssignment(session, wanted);
    const isMeant = options.courseId !== undefined;
    const lms = await openCounterpart(session, site, { ...selected, name, enrol: true, isMeant });
    const input = { assignmentId: selected.assignmentId, autograde: false, force, drafts };
    async function finish(report: FetchReport): Promise<void> {
      printReport(report);
      if (!folder) return;
      await writeCopies(folder, selected, lms, report);
      printProgress(`The work is stored in the course, with a copy of each notebook in ${path}.`);
    }
    await reporting("Fetching", finish, (progress) =>
      fetchSubmissions(actor, lms, input, { progress, signal }),
    );
  });
}

export const moodleFetchSubmissionsCommand = forStaff(new Command("fetch-submissions"))
  .description("fetch everybody's latest work, with Moodle's times (staff)")
  .option("-o, --output-dir <DIR>", "where to copy the notebooks (default: submitted/ASSIGNMENT)")
  .option("--force", "download and copy even what is unchanged")
  .option("--drafts", "fetch work that is still a draft too")
  .action(run);
