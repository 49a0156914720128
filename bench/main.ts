import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { Argument, Command } from "commander";
import { z } from "zod";
import { ensureBuilt } from "@/bin/setup/build.js";
import { parsedBy } from "@/cli/options";
import { printResult } from "@/cli/output";
import { UserError } from "@/lib/errors";
import { installSandbox, sandboxStatus } from "@/lib/execution/sandbox";
import { installChromium } from "@/testing/chromium";
import { ensureEnvironments } from "./environments";
import { describeMachine, keepToTwoCores } from "./machine";
import { type ClassResult, measureClass } from "./measure-class";
import { printClasses, printHeading } from "./report";
import { benchSimilarity } from "./similarity";

const CLASSES = ["plain", "data", "marimo"] as const;
const PARTS = [...CLASSES, "similarity", "large", "deadline"];
const KEPT_SETTINGS = ["MARKBOOK_CACHE", "MARKBOOK_PYTHON", "MARKBOOK_INSTALL_DIR"];
const STUDENTS = "Give a whole number from 1 to 5000.";

const sizeOption = parsedBy(
  z.coerce.number(STUDENTS).int(STUDENTS).min(1, STUDENTS).max(5000, STUDENTS),
);

type Options = { students: number; handIns: number; peers: boolean; keep?: string; json?: string };

/** npm runs a script in the project's folder, wherever the user is. */
const usersPath = (path: string) => resolve(process.env.INIT_CWD ?? ".", path);

/** The benchmark measures the defaults, and must never touch a Markbook that is in use here. */
function resetSettings(scratch: string): void {
  for (const name of Object.keys(process.env)) {
    const isSetting = name === "DATABASE_URL" || name.startsWith("MARKBOOK_");
    if (isSetting && !KEPT_SETTINGS.includes(name)) delete process.env[name];
  }
  process.env.MARKBOOK_DATA = join(scratch, "data-folder");
}

async function install(withPeers: boolean) {
  await installSandbox(console.error);
  const sandbox = await sandboxStatus();
  if (!sandbox.available) throw new UserError(`${sandbox.reason} To fix it: ${sandbox.fix}`);
  return ensureEnvironments(withPeers);
}

/** It prints its own table. */
async function benchLarge() {
  await installChromium();
  await ensureBuilt("web");
  const { benchLargeCourse } = await import("./large-course");
  printResult("\nA large course");
  return benchLargeCourse();
}

async function benchRush(students: number) {
  await ensureBuilt("web");
  const { benchDeadline } = await import("./deadline");
  printResult("\nThe minute before a deadline");
  return benchDeadline(students);
}

function saveFigures(file: string | undefined, figures: object): void {
  if (!file) return;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify(figures, null, 2)}\n`);
}

async function bench(parts: string[], options: Options, scratch: string) {
  const { students, handIns, peers, keep, json } = options;
  const names = CLASSES.filter((name) => parts.includes(name));
  const folders = parts.filter((name) => name !== "large" && name !== "deadline");
  const taken = keep && folders.map((name) => join(keep, name)).find(existsSync);
  if (taken) throw new UserError(`${taken} exists. Remove it, or give --keep another folder.`);
  resetSettings(scratch);
  await keepToTwoCores();
  const machine = await describeMachine();
  await ensureBuilt("cli");
  const runsNotebooks = parts.some((name) => name !== "similarity");
  const environments = runsNotebooks ? await install(peers && names.length > 0) : undefined;

  const classes: ClassResult[] = [];
  for (const name of names) {
    if (!environments) break;
    classes.push(await measureClass(name, { students, environments, scratch, keep }));
  }
  const versions = environments?.versions ?? {};
  printHeading(machine, versions);
  if (classes.length > 0) printClasses(classes, students);
  if (classes.some(({ wrong }) => wrong.length > 0)) process.exitCode = 1;

  // Saved after each part, so that a failure in a later one does not lose the others' figures.
  let figures: object = { machine, versions, students, classes };
  saveFigures(json, figures);
  if (parts.includes("similarity")) {
    figures = { ...figures, similarity: await benchSimilarity(scratch, keep) };
    saveFigures(json, figures);
  }
  if (parts.includes("large")) {
    figures = { ...figures, large: await benchLarge() };
    saveFigures(json, figures);
  }
  if (parts.includes("deadline")) {
    saveFigures(json, { ...figures, deadline: await benchRush(handIns) });
  }
}

await new Command("npm run bench --")
  .description("time Markbook against nbgrader, mograder and a bare interpreter")
  .addArgument(new Argument("[parts...]", "what to measure").choices(PARTS).default(PARTS, "all"))
  .option("--students <N>", "the size of each class", sizeOption, 100)
  .option("--hand-ins <N>", "how many students hand in before the deadline", sizeOption, 500)
  .option("--no-peers", "run only Markbook and the floor")
  .option("--keep <DIR>", "leave the generated courses in this folder", usersPath)
  .option("--json <FILE>", "also write the figures to a file", usersPath)
  .action(async (parts: string[], options: Options) => {
    const scratch = mkdtempSync(join(tmpdir(), "markbook-bench-"));
    try {
      await bench(parts, options, scratch);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      console.error(`error: ${error.message}`);
      process.exitCode = 1;
    } finally {
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    }
  })
  .parseAsync();
