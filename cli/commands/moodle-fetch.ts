import { join } from "node:path";
import { Command } from "commander";
import { UserError } from "@/lib/errors";
import { matchAssignment } from "@/lib/integrations/lms/match-assignment";
import { datesOf } from "@/lib/integrations/moodle/live/assignments";
import { localTime } from "@/lib/integrations/moodle/live/hand-in";
import type { MoodleAssignment } from "@/lib/integrations/moodle/live/replies";
import { isAfter } from "@/lib/marks/dates";
import { localTimeZone, toWallClock } from "@/lib/text/time";
import { plural, safeFileName } from "@/lib/text/words";
import { placeFiles } from "../fetched-files";
import { downloadAll, saveAll } from "../moodle-download";
import { openCourse, type SiteOptions, withSiteOptions } from "../moodle-site";
import { printProgress, printResult, printTable } from "../output";

type Options = SiteOptions & { list?: boolean; outputDir: string };

function printList(assignments: MoodleAssignment[]): void {
  const zone = localTimeZone();
  const rows = assignments.map((assignment) => {
    const { dueAt } = datesOf(assignment);
    const due = dueAt ? toWallClock(dueAt, zone).replace("T", " ") : "No deadline";
    return [assignment.id, assignment.name, due, assignment.introattachments.length];
  });
  printTable([["ID", "Name", `Due date (${zone})`, "Files"], ...rows]);
}

function explainNoFiles(assignment: MoodleAssignment): void {
  const { opensAt } = datesOf(assignment);
  if (opensAt && isAfter(opensAt, new Date().toISOString())) {
    throw new UserError(
      `"${assignment.name}" opens on ${localTime(opensAt)}, and shows no files yet.`,
    );
  }
  printResult(`No files are attached to "${assignment.name}".`);
}

async function fetchFiles(typed: string | undefined, options: Options): Promise<void> {
  if (!typed && !options.list) throw new UserError("Name an assignment, or see them with --list.");
  const { client, assignments } = await openCourse(options);
  if (!typed || options.list) return printList(assignments);
  const assignment = matchAssignment(assignments, typed);
  if (assignment.introattachments.length === 0) return explainNoFiles(assignment);
  const files = await downloadAll(client, assignment.introattachments);
  const origin = `${client.url} ${assignment.id}`;
  const saved = await saveAll(options.outputDir, origin, files);
  // `mograder validate` compares a notebook with the untouched copy that it expects here.
  const untouched = join(options.outputDir, ".mograder", "release", safeFileName(assignment.name));
  const notebooks = files.filter(({ path }) => path.endsWith(".py") && !path.includes("/"));
  await placeFiles(untouched, origin, notebooks);
  printProgress(`Fetched ${plural(saved, "file")} for "${assignment.name}".`);
}

export const moodleFetchCommand = withSiteOptions(new Command("fetch"))
  .description("download an assignment's files, keeping any that you have edited")
  .argument("[assignment]", "its name, part of its name, or its id")
  .option("--list", "list the course's assignments")
  .option("-o, --output-dir <DIR>", "where to write", ".")
  .action(fetchFiles);
