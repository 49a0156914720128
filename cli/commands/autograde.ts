import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Command } from "commander";
import { z } from "zod";
import { getPipeline, getProgress } from "@/lib/assignments/get-pipelines";
import { revalidate } from "@/lib/assignments/revalidate";
import { cellSecondsSchema } from "@/lib/assignments/update-settings";
import { isBlocking } from "@/lib/dialects/problems";
import { autograde } from "@/lib/grading/autograde";
import { writeCsv } from "@/lib/integrations/table/write";
import { startWorker } from "@/lib/jobs/worker";
import { settings } from "@/lib/settings";
import { listSubmissions } from "@/lib/submissions/list-submissions";
import { autogradeReport, reportRows } from "../autograde-report";
import { importMoodle, type MoodleFiles } from "../import-moodle";
import { type CourseOptions, forAssignment, jobsOption, parsedBy } from "../options";
import { printProblems, printProgress, printTable } from "../output";
import { prepareMachine } from "../prepare-machine";
import { selectAssignment } from "../select-assignment";
import { inSession, type Session } from "../session";

type Options = CourseOptions &
  MoodleFiles & { jobs?: number; timeout?: number; force?: boolean; csv?: string; json?: boolean };

async function waitForRuns({ actor, signal }: Session, assignmentId: string): Promise<void> {
  let shown = "";
  while (true) {
    const { validating, batch } = await getProgress(actor, assignmentId);
    if (!validating && !batch) return;
    const line = validating
      ? "Running the source…"
      : `Autograded ${batch?.done} of ${batch?.total}`;
    if (line !== shown) printProgress(line);
    shown = line;
    await sleep(100);
    signal.throwIfAborted();
  }
}

/** Prints the marks, and says whether every submission has a result. */
async function report(
  { actor }: Session,
  assignmentId: string,
  options: Options,
): Promise<boolean> {
  const { problems, validationFailure } = (await getPipeline(actor, assignmentId)).source;
  printProblems(problems);
  if (validationFailure) printProgress(`error: the source could not be run. ${validationFailure}`);
  const list = await listSubmissions(actor, assignmentId);
  for (const { student, submission } of list.rows) {
    if (submission?.unreadable)
      printProgress(`warning: ${student.handle}: ${submission.unreadable}`);
    if (submission?.failure)
      printProgress(`error: ${student.handle}: ${submission.failure.message}`);
  }
  const results = autogradeReport(list);
  const rows = reportRows(
    results,
    list.questions.map(({ id }) => id),
  );
  if (options.json) console.log(JSON.stringify(results));
  else printTable(rows);
  if (options.csv) {
    await mkdir(dirname(options.csv), { recursive: true });
    await writeFile(options.csv, writeCsv(rows));
  }
  const sourceRan = !validationFailure && !problems.some(isBlocking);
  return (
    sourceRan &&
    results.submissions.every(({ auto, status }) => auto !== null && status !== "failed")
  );
}

async function run(session: Session, name: string, options: Options): Promise<void> {
  const { actor } = session;
  const selected = await selectAssignment(session, name, options);
  const { assignmentId } = selected;
  const allImported = await importMoodle(session, selected, options);
  const { source } = await getPipeline(actor, assignmentId);
  // What stopped the source last time, such as a missing package, may have been put right.
  if (source.validationFailure || source.problems.some(isBlocking))
    await revalidate(actor, assignmentId);
  await autograde(actor, { assignmentId, force: options.force, cellSeconds: options.timeout });
  session.defer(await startWorker(options.jobs ?? settings().jobs));
  await waitForRuns(session, assignmentId);
  const allGraded = await report(session, assignmentId, options);
  if (!allImported || !allGraded) process.exitCode = 1;
}

export const autogradeCommand = forAssignment(new Command("autograde"))
  .description("run every submission that has no up-to-date result, and print the marks")
  .addOption(jobsOption())
  .option(
    "--timeout <S>",
    "seconds that one cell may take",
    parsedBy(z.coerce.number().pipe(cellSecondsSchema)),
  )
  .option("--force", "run every submission again")
  .option("--csv <F>", "also write the marks to a CSV file")
  .option("--json", "print the marks as JSON")
  .option("--moodle-csv <F>", "import Moodle's grading worksheet first")
  .option("--moodle-zip <Z>", "import Moodle's zip of submissions first")
  .action(async (name: string, options: Options) => {
    await prepareMachine();
    await inSession((session) => run(session, name, options));
  });
