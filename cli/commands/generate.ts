import { existsSync, readFileSync, realpathSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { Command } from "commander";
import { hasDatabase } from "@/db/open";
import { foreseeReading } from "@/lib/assignments/foresee-reading";
import { DEFAULT_LIMITS, limitsOf } from "@/lib/assignments/limits";
import { generateRelease, getAssignmentFiles } from "@/lib/assignments/release";
import { inspectWithRequirements } from "@/lib/assignments/versions";
import { markerFor } from "@/lib/dialects/nbgrader/settings";
import { isBlocking } from "@/lib/dialects/problems";
import type { Reading } from "@/lib/dialects/reading";
import { readSource, releaseSource, type Source } from "@/lib/dialects/source";
import { UserError } from "@/lib/errors";
import { inspectByRunning } from "@/lib/jobs/inspect-by-running";
import { hasMarkdownName } from "@/lib/notebook/quiz";
import type { NamedBytes } from "@/lib/notebook/types";
import { runRelease } from "@/lib/release-run/run-release";
import { loadFiles } from "@/lib/storage/files";
import { safeFileName } from "@/lib/text/words";
import { expandSource } from "../expand-source";
import { checkedSource } from "../import-folder";
import { type CourseOptions, forAssignment } from "../options";
import { printProblems, printProgress, printResult, writeFiles } from "../output";
import { prepareMachine } from "../prepare-machine";
import {
  findAssignment,
  locateAssignment,
  selectAssignment,
  type Wanted,
} from "../select-assignment";
import { inSession, interruptibly, withoutFiles } from "../session";

type Options = CourseOptions & { output: string; dryRun?: boolean; validate?: boolean };

type Given = { files: NamedBytes[]; reading?: Reading };

/** An assignment that is already stored may keep a dialect that detection alone would not give. */
async function readingOf(wanted: Wanted, files: NamedBytes[]): Promise<Reading | undefined> {
  if (!hasDatabase()) return undefined;
  return withoutFiles(async ({ actor }) => {
    const assignmentId = await findAssignment(actor, wanted);
    return assignmentId ? foreseeReading(actor, { assignmentId, files }) : undefined;
  });
}

/** Straight from the folder, so that a dry run or a faulty source stores nothing. */
async function sourceFiles(wanted: Wanted): Promise<Given> {
  if (wanted.inFolder) {
    const listed = await checkedSource(wanted.inFolder);
    const own = await Array.fromAsync(listed, async ({ path, location }) => ({
      path,
      bytes: await readFile(location),
    }));
    const files = [...own, ...(await wanted.inFolder.readCourseFiles(listed))];
    return { files, reading: await readingOf(wanted, files) };
  }
  return inSession(async (session) => {
    const { assignmentId } = await selectAssignment(session, wanted);
    const { files, reading } = await getAssignmentFiles(session.actor, assignmentId, "source");
    return { files: await loadFiles(files), reading };
  });
}

async function problemsOfRunning({ files, reading }: Given, cellSeconds: number | undefined) {
  await prepareMachine();
  printProgress("Running the source…");
  const limits = limitsOf(DEFAULT_LIMITS, cellSeconds);
  return interruptibly(async (signal) => {
    const source = await inspectByRunning(files, [], { limits, signal }, reading);
    if (source.problems.some(isBlocking)) return source.problems;
    printProgress("Running the release…");
    return [...source.problems, ...(await runRelease({ ...source, files }, { limits, signal }))];
  });
}

/** Where a path that may not exist yet would lead. */
const destinationOf = (path: string): string =>
  existsSync(path) ? realpathSync(path) : join(destinationOf(dirname(path)), basename(path));

function refuseToSpoilSource(
  folder: string,
  { dir }: Wanted,
  files: NamedBytes[],
  source: Source,
): void {
  const isInSource =
    dir && `${destinationOf(resolve(folder))}/`.startsWith(`${destinationOf(dir.sourceDir)}/`);
  const notebooks = new Set(source.notebooks.map(({ path }) => path));
  const marker = markerFor(source.settings ?? {}, "BEGIN SOLUTION");
  const holdsSource = files.some(({ path, bytes }) => {
    const target = join(folder, path);
    const hasSolutions =
      notebooks.has(path) &&
      (hasMarkdownName(path) ||
        ["BEGIN SOLUTION", "YOUR CODE BEGINS", marker].some((text) =>
          Buffer.from(bytes).includes(text),
        ));
    return hasSolutions && existsSync(target) && readFileSync(target).equals(bytes);
  });
  if (!isInSource && !holdsSource) return;
  throw new UserError(`Writing to ${folder} would spoil the source. Choose another place with -o.`);
}

async function generate(name: string, options: Options): Promise<void> {
  const wanted = await locateAssignment(name, options);
  const given = await sourceFiles(wanted);
  const { files, reading } = given;
  const source = readSource(files, reading);
  const folder = join(options.output, safeFileName(name));
  refuseToSpoilSource(folder, wanted, files, source);
  const { problems: read } = inspectWithRequirements(files, source, []);
  const hasCode = source.notebooks.some(({ dialect }) => dialect.id !== "quiz");
  const runs = options.validate && hasCode && !read.some(isBlocking);
  const problems = runs ? await problemsOfRunning(given, wanted.inFolder?.timeLimit) : read;
  printProblems(problems);
  if (problems.some(isBlocking)) throw new UserError(`The source of ${name} has errors.`);

  if (options.dryRun) {
    printProgress("Dry run. These would be written:");
    for (const { path } of releaseSource(source, name)) printResult(join(folder, path));
    return;
  }
  await inSession(async (session) => {
    const { assignmentId } = await selectAssignment(session, wanted);
    await expandSource(session, assignmentId);
    await generateRelease(session.actor, assignmentId);
    const release = await getAssignmentFiles(session.actor, assignmentId, "release");
    await writeFiles(folder, await loadFiles(release.files), session.signal);
  });
}

export const generateCommand = forAssignment(new Command("generate"))
  .description("write the students' files into DIR/<assignment>/")
  .option("-o, --output <DIR>", "where to write", "release")
  .option("--dry-run", "list the files, and write and store nothing")
  .option("--validate", "run the source and its release first, and list their problems")
  .action(generate);
