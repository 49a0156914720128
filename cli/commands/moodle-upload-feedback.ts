import { existsSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { Command, Option } from "commander";
import { z } from "zod";
import { readGradesTable } from "@/lib/integrations/grades-table";
import { FEEDBACK_FILE } from "@/lib/lms/post/outgoing";
import { postGrades } from "@/lib/lms/post/post-grades";
import { postTable } from "@/lib/lms/post/post-table";
import { isUndelivered, type PostReport } from "@/lib/lms/post/types";
import { plural, safeFileName } from "@/lib/text/words";
import { findSite } from "../moodle-site";
import {
  forStaff,
  openCounterpart,
  openInMoodle,
  reporting,
  type StaffOptions,
} from "../moodle-staff";
import { existingFile, parsedBy } from "../options";
import { printFailure, printProgress, printResult, printTable, printWarning } from "../output";
import { locateAssignment, selectAssignment, warnIfUngraded } from "../select-assignment";
import { inSession, interruptibly } from "../session";

type Options = StaffOptions & {
  dryRun?: boolean;
  workflowState: string;
  feedbackDir?: string;
  gradesCsv?: string;
  comments: boolean;
  files: boolean;
  overwrite?: boolean;
  evenIfReplaced?: boolean;
};

const ADVICE = {
  edited: "To replace what was entered in Moodle, give --overwrite.",
  replaced: "Fetch and mark the work that Moodle holds, or give --even-if-replaced.",
};

function printReport({ dryRun, maxGrade, lines, notes }: PostReport): void {
  printTable([
    ["student", "mark", "in Moodle", `grade/${maxGrade}`, "outcome", "note"],
    ...lines.map(({ handle, total, previous = null, grade, outcome, notes }) => [
      ...[handle, total, previous, grade],
      ...[outcome === "ready" ? "would post" : outcome.replace("_", " "), notes.join(" ")],
    ]),
  ]);
  const having = (...outcomes: string[]) => lines.filter((line) => outcomes.includes(line.outcome));
  const sent = plural(having("ready", "posted").length, "grade");
  const unchanged = `${having("unchanged").length} unchanged`;
  printResult(dryRun ? `Would upload ${sent}; ${unchanged}.` : `Uploaded ${sent}; ${unchanged}.`);
  for (const note of notes) printWarning(note);
  const hidden = having("posted", "unchanged").flatMap((line) => line.hidden ?? []);
  for (const [why, { length }] of Map.groupBy(hidden, (why) => why)) {
    printWarning(`Students cannot yet see ${plural(length, "grade")}. ${why}`);
  }
  for (const doubt of new Set(having("held").flatMap(({ doubts }) => doubts))) {
    printProgress(ADVICE[doubt]);
  }
  const { length } = lines.filter(isUndelivered);
  if (length === 0) return;
  if (dryRun) printWarning(`${plural(length, "grade")} would not be sent.`);
  else printFailure(`${plural(length, "grade")} did not arrive. It is safe to run this again.`);
}

const pagesIn = (folder: string) => async (handle: string) => {
  const path = join(folder, `${safeFileName(handle)}.html`);
  return existsSync(path) ? { path: FEEDBACK_FILE, bytes: await readFile(path) } : undefined;
};

async function run(name: string, options: Options): Promise<void> {
  const { dryRun = false, comments, files, gradesCsv, feedbackDir } = options;
  const all = (isGiven: boolean | undefined) => (isGiven ? ("all" as const) : undefined);
  const input = {
    ...{ dryRun, comments, files, reveal: options.workflowState === "released" },
    despite: { edited: all(options.overwrite), replaced: all(options.evenIfReplaced) },
    pageOf: feedbackDir === undefined ? undefined : pagesIn(feedbackDir),
  };
  const step = dryRun ? "Comparing" : "Posting";
  const site = await findSite(options, options.courseDir);
  if (gradesCsv) {
    const { rows, notes } = await readGradesTable(await readFile(gradesCsv), gradesCsv);
    for (const note of notes) printWarning(note);
    const pageOf = input.pageOf ?? pagesIn(join(options.courseDir ?? ".", "feedback", name));
    return interruptibly(async (signal) => {
      const there = await openInMoodle(site, { name }, signal);
      await reporting(step, printReport, (progress) =>
        postTable(there, rows, { ...input, pageOf }, { progress }),
      );
    });
  }
  const wanted = await locateAssignment(name, options);
  await inSession(async (session) => {
    const { actor, signal } = session;
    const selected = await selectAssignment(session, wanted);
    const { assignmentId } = selected;
    await warnIfUngraded(session, assignmentId);
    const isMeant = options.courseId !== undefined;
    const lms = await openCounterpart(session, site, { ...selected, name, enrol: false, isMeant });
    await reporting(step, printReport, (progress) =>
      postGrades(actor, lms, { ...input, assignmentId }, { progress, signal }),
    );
  });
}

const existingFolder = parsedBy(
  z.string().refine((path) => existsSync(path) && statSync(path).isDirectory(), {
    error: "There is no such folder.",
  }),
);

export const moodleUploadFeedbackCommand = forStaff(new Command("upload-feedback"))
  .description("post grades, comments and feedback files, and read them back (staff)")
  .option("--dry-run", "show what would be sent, and send nothing")
  .addOption(
    new Option("--workflow-state <STATE>", "released shows the grades at once, under a workflow")
      .choices(["readyforrelease", "released"])
      .default("readyforrelease"),
  )
  .option(
    "--feedback-dir <DIR>",
    "send each STUDENT.html in it as the feedback file",
    existingFolder,
  )
  .option("--grades-csv <F>", "send this table's marks, not the course's", existingFile)
  .option("--no-comments", "leave out the overall comments")
  .option("--no-files", "leave out the feedback files")
  .option("--overwrite", "replace grades that were entered or changed in Moodle")
  .option("--even-if-replaced", "post marks for work that has since been replaced in Moodle")
  .action(run);
