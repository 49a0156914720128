import { existsSync, realpathSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { Command } from "commander";
import { DEFAULT_LIMITS } from "@/lib/assignments/limits";
import { generateRelease, getAssignmentFiles } from "@/lib/assignments/release";
import { inspectWithRequirements } from "@/lib/assignments/versions";
import { isBlocking } from "@/lib/dialects/problems";
import { readSource, releaseSource } from "@/lib/dialects/source";
import { UserError } from "@/lib/errors";
import { inspectByRunning } from "@/lib/jobs/inspect-by-running";
import type { NamedBytes } from "@/lib/notebook/types";
import { eachFile, loadFiles } from "@/lib/storage/files";
import { refuseOversized } from "@/lib/submissions/open-files";
import { safeFileName } from "@/lib/text/words";
import type { CourseDir } from "../course-dir";
import { type CourseOptions, forAssignment } from "../options";
import { printProblems, printProgress, printResult, writeFiles } from "../output";
import { chosenCourseDir, selectAssignment } from "../select-assignment";
import { inSession, type Session } from "../session";

type Options = CourseOptions & { output: string; dryRun?: boolean; validate?: boolean };

/** Straight from the folder, so that a dry run or a faulty source stores nothing. */
async function sourceFiles(session: Session, name: string, options: Options, dir?: CourseDir) {
  if (!dir?.assignments.includes(name)) {
    const { assignmentId } = await selectAssignment(session, name, options);
    return loadFiles((await getAssignmentFiles(session.actor, assignmentId, "source")).files);
  }
  const files = await dir.sourceOf(name);
  refuseOversized(files, `The source of ${name}`);
  return Array.fromAsync(files, async ({ path, location }) => ({
    path,
    bytes: await readFile(location),
  }));
}

async function findProblems(files: NamedBytes[], byRunning: boolean, signal: AbortSignal) {
  const { problems } = inspectWithRequirements(files, readSource(files), []);
  if (!byRunning || problems.some(isBlocking)) return problems;
  printProgress("Running the source…");
  return (await inspectByRunning(files, [], { limits: DEFAULT_LIMITS, signal })).problems;
}

function refuseToOverwriteSource(output: string, dir: CourseDir | undefined): void {
  if (!dir || !existsSync(output) || !existsSync(dir.sourceDir)) return;
  if (realpathSync(output) !== realpathSync(dir.sourceDir)) return;
  throw new UserError(`${output} holds the source, which the release would overwrite.`);
}

async function generate(session: Session, name: string, options: Options): Promise<void> {
  const dir = await chosenCourseDir(options);
  refuseToOverwriteSource(options.output, dir);
  const files = await sourceFiles(session, name, options, dir);
  const problems = await findProblems(files, options.validate ?? false, session.signal);
  printProblems(problems);
  if (problems.some(isBlocking)) throw new UserError(`The source of ${name} has errors.`);

  const folder = join(options.output, safeFileName(name));
  if (options.dryRun) {
    printProgress("Dry run. These would be written:");
    for (const { path } of releaseSource(readSource(files), name)) printResult(join(folder, path));
    return;
  }
  const { assignmentId } = await selectAssignment(session, name, options);
  await generateRelease(session.actor, assignmentId);
  const release = await getAssignmentFiles(session.actor, assignmentId, "release");
  await writeFiles(folder, eachFile(release.files), session.signal);
}

export const generateCommand = forAssignment(new Command("generate"))
  .description("write the students' files into DIR/<assignment>/")
  .option("-o, --output <DIR>", "where to write", "release")
  .option("--dry-run", "list the files, and write and store nothing")
  .option("--validate", "run the source first, and list its problems")
  .action((name: string, options: Options) =>
    inSession((session) => generate(session, name, options)),
  );
