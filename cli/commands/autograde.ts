import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Command } from "commander";
import { z } from "zod";
import { getPipeline, getProgress, type Pipeline } from "@/lib/assignments/get-pipelines";
import { revalidate } from "@/lib/assignments/revalidate";
import { cellSecondsSchema } from "@/lib/assignments/update-settings";
import { isBlocking } from "@/lib/dialects/problems";
import { UserError } from "@/lib/errors";
import { autograde } from "@/lib/grading/autograde";
import { writeCsv } from "@/lib/integrations/table/write";
import { missingWorker } from "@/lib/jobs/registry";
import { startWorker } from "@/lib/jobs/worker";
import { pickProfile } from "@/lib/profiles/pick-profile";
import { settings } from "@/lib/settings";
import { listSubmissions, type SubmissionList } from "@/lib/submissions/list-submissions";
import { autogradeReport, reportRows } from "../autograde-report";
import { importMoodle, type MoodleFiles } from "../import-moodle";
import {
  type CourseOptions,
  existingFile,
  forAssignment,
  jobsOption,
  parsedBy,
  poolOption,
} from "../options";
import { printFailure, printProblems, printProgress, printTable, printWarning } from "../output";
import { prepareMachine } from "../prepare-machine";
import { locateAssignment, selectAssignment } from "../select-assignment";
import { inSession, type Session, whenAborted } from "../session";

type Options = CourseOptions &
  MoodleFiles & {
    canvasCsv?: string;
    canvasZip?: string;
    jobs?: number;
    pool?: string[];
    profile?: string | false;
    timeout?: number;
    force?: boolean;
    csv?: string;
    json?: boolean;
  };

const NEARLY_DONE = 15;

async function waitForRuns({ actor, signal }: Session, assignmentId: string, pools: string[]) {
  let shown = "";
  while (true) {
    const { validating, batch } = await getProgress(actor, assignmentId);
    if (!validating && !batch) return;
    const missing = await missingWorker(assignmentId, pools);
    if (missing) throw new UserError(`${missing}\nThe work stays queued until then.`);
    const line = validating
      ? "Running the source…"
      : `Autograded ${batch?.done} of ${batch?.total}`;
    if (line !== shown) printProgress(line);
    shown = line;
    // Asking takes time from the runs, so it is frequent only near the end.
    await sleep(batch && batch.total - batch.done > NEARLY_DONE ? 500 : 100);
    signal.throwIfAborted();
  }
}

/** Runs what has no up-to-date result, with a worker of our own beside any others. */
async function runWhatIsDue(session: Session, assignmentId: string, options: Options) {
  const { actor, signal } = session;
  const { source, progress: underWay } = await getPipeline(actor, assignmentId);
  // What stopped the source last time, such as a missing package, may have been put right.
  if (source.validationFailure || source.problems.some(isBlocking)) {
    await revalidate(actor, assignmentId, options.timeout);
  }
  const request = { assignmentId, cellSeconds: options.timeout };
  await autograde(actor, { ...request, force: options.force });
  const { validating, batch } = await getProgress(actor, assignmentId);
  if (!validating && !batch) return;
  await Promise.race([prepareMachine(), whenAborted(signal)]);
  signal.throwIfAborted();
  const pools = options.pool ?? settings().pools;
  session.defer(await startWorker(options.jobs ?? settings().jobs, pools));
  await waitForRuns(session, assignmentId, pools);
  if (!underWay) return;
  // Runs left by an interrupted command had that command's time limit.
  await autograde(actor, request);
  await waitForRuns(session, assignmentId, pools);
}

function printFaults({ source }: Pipeline, { rows }: SubmissionList): void {
  printProblems(source.problems);
  if (source.engine?.name === "reference") {
    printProgress(`Each submission starts a new kernel, which is slower. ${source.engine.reason}`);
  }
  if (source.problems.some(isBlocking)) printFailure("The source must be fixed first.");
  if (source.validationFailure) {
    printFailure(`The source could not be run. ${source.validationFailure}`);
  }
  for (const { student, submission } of rows) {
    if (!submission) continue;
    const { unreadable, failure, auto } = submission;
    if (unreadable) printWarning(`${student.handle}: ${unreadable}`);
    if (failure) printFailure(`${student.handle}: ${failure.message}`);
    else if (auto === null) printFailure(`${student.handle}: The work was not autograded.`);
  }
  if (!rows.some(({ submission }) => submission)) printWarning("Nobody has handed in work.");
}

async function printMarks(list: SubmissionList, { json, csv }: Options): Promise<void> {
  const report = autogradeReport(list);
  const questionIds = list.questions.map(({ id }) => id);
  const rows = reportRows(report, questionIds);
  if (json) console.log(JSON.stringify(report));
  else printTable(rows);
  if (!csv) return;
  await mkdir(dirname(csv), { recursive: true });
  await writeFile(csv, writeCsv(rows));
}

async function run(name: string, options: Options): Promise<void> {
  const wanted = await locateAssignment(name, options);
  await inSession(async (session) => {
    const selected = await selectAssignment(session, wanted, options.timeout);
    const { assignmentId } = selected;
    const { profile } = options;
    if (profile !== undefined)
      await pickProfile(session.actor, assignmentId, profile === false ? null : profile);
    await importMoodle(session, selected, options);
    const fromCanvas = { moodleCsv: options.canvasCsv, moodleZip: options.canvasZip };
    await importMoodle(session, selected, fromCanvas, "Canvas");
    await runWhatIsDue(session, assignmentId, options);
    const list = await listSubmissions(session.actor, assignmentId);
    printFaults(await getPipeline(session.actor, assignmentId), list);
    await printMarks(list, options);
  });
}

export const autogradeCommand = forAssignment(new Command("autograde"))
  .description("run every submission that has no up-to-date result, and print the marks")
  .addOption(jobsOption())
  .addOption(poolOption())
  .option(
    "--timeout <S>",
    "seconds that one cell may take",
    parsedBy(z.string().transform(Number).pipe(cellSecondsSchema)),
  )
  .option("--profile <NAME>", "give the assignment this profile, from now on")
  .option("--no-profile", "take the assignment's profile away")
  .option("--force", "run every submission again")
  .option("--csv <F>", "also write the marks to a CSV file")
  .option("--json", "print the marks as JSON")
  .option("--moodle-csv <F>", "import Moodle's grading worksheet first", existingFile)
  .option("--moodle-zip <Z>", "import Moodle's zip of submissions first", existingFile)
  .option("--canvas-csv <F>", "import Canvas's gradebook first", existingFile)
  .option("--canvas-zip <Z>", "import Canvas's zip of submissions first", existingFile)
  .action(run);
