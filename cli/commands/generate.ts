import { existsSync, readFileSync, realpathSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { Command } from "commander";
import { DEFAULT_LIMITS } from "@/lib/assignments/limits";
import { generateRelease, getAssignmentFiles } from "@/lib/assignments/release";
import { inspectWithRequirements } from "@/lib/assignments/versions";
import { isBlocking } from "@/lib/dialects/problems";
import { readSource, releaseSource } from "@/lib/dialects/source";
import { UserError } from "@/lib/errors";
import { inspectByRunning } from "@/lib/jobs/inspect-by-running";
import { hasMarkdownName } from "@/lib/notebook/quiz";
import type { NamedBytes } from "@/lib/notebook/types";
import { loadFiles } from "@/lib/storage/files";
import { safeFileName } from "@/lib/text/words";
import { checkedSource } from "../import-folder";
import { type CourseOptions, forAssignment } from "../options";
import { printProblems, printProgress, printResult, writeFiles } from "../output";
import { prepareMachine } from "../prepare-machine";
import { locateAssignment, selectAssignment, type Wanted } from "../select-assignment";
import { inSession, interruptibly } from "../session";

type Options = CourseOptions & { output: string; dryRun?: boolean; validate?: boolean };

/** Straight from the folder, so that a dry run or a faulty source stores nothing. */
async function sourceFiles(wanted: Wanted): Promise<NamedBytes[]> {
  if (wanted.inFolder) {
    return Array.fromAsync(await checkedSource(wanted.inFolder), async ({ path, location }) => ({
      path,
      bytes: await readFile(location),
    }));
  }
  return inSession(async (session) => {
    const { assignmentId } = await selectAssignment(session, wanted);
    return loadFiles((await getAssignmentFiles(session.actor, assignmentId, "source")).files);
  });
}

async function findProblems(files: NamedBytes[], byRunning: boolean | undefined) {
  const { problems } = inspectWithRequirements(files, readSource(files), []);
  if (!byRunning || problems.some(isBlocking)) return problems;
  await prepareMachine();
  printProgress("Running the source…");
  const run = (signal: AbortSignal) =>
    inspectByRunning(files, [], { limits: DEFAULT_LIMITS, signal });
  return (await interruptibly(run)).problems;
}

/** Where a path that may not exist yet would lead. */
const destinationOf = (path: string): string =>
  existsSync(path) ? realpathSync(path) : join(destinationOf(dirname(path)), basename(path));

function refuseToSpoilSource(folder: string, { dir }: Wanted, source: NamedBytes[]): void {
  const isInSource =
    dir && `${destinationOf(resolve(folder))}/`.startsWith(`${destinationOf(dir.sourceDir)}/`);
  const notebooks = new Set(readSource(source).notebooks.map(({ path }) => path));
  const holdsSource = source.some(({ path, bytes }) => {
    const target = join(folder, path);
    const hasSolutions =
      notebooks.has(path) &&
      (hasMarkdownName(path) || Buffer.from(bytes).includes("BEGIN SOLUTION"));
    return hasSolutions && existsSync(target) && readFileSync(target).equals(bytes);
  });
  if (!isInSource && !holdsSource) return;
  throw new UserError(`Writing to ${folder} would spoil the source. Choose another place with -o.`);
}

async function generate(name: string, options: Options): Promise<void> {
  const wanted = await locateAssignment(name, options);
  const files = await sourceFiles(wanted);
  const folder = join(options.output, safeFileName(name));
  refuseToSpoilSource(folder, wanted, files);
  const problems = await findProblems(files, options.validate);
  printProblems(problems);
  if (problems.some(isBlocking)) throw new UserError(`The source of ${name} has errors.`);

  if (options.dryRun) {
    printProgress("Dry run. These would be written:");
    for (const { path } of releaseSource(readSource(files), name)) printResult(join(folder, path));
    return;
  }
  await inSession(async (session) => {
    const { assignmentId } = await selectAssignment(session, wanted);
    await generateRelease(session.actor, assignmentId);
    const release = await getAssignmentFiles(session.actor, assignmentId, "release");
    await writeFiles(folder, await loadFiles(release.files), session.signal);
  });
}

export const generateCommand = forAssignment(new Command("generate"))
  .description("write the students' files into DIR/<assignment>/")
  .option("-o, --output <DIR>", "where to write", "release")
  .option("--dry-run", "list the files, and write and store nothing")
  .option("--validate", "run the source first, and list its problems")
  .action(generate);
