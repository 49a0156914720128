import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ensureBuilt } from "@/bin/setup/build.js";
import { ensureEnvironment } from "@/lib/execution/environment";
import { installSandbox, sandboxStatus } from "@/lib/execution/sandbox";
import { installChromium } from "./chromium";
import { ensureMoto } from "./moto";
import { jupygraderDir, oracleBinDir } from "./oracles";
import { ensureR } from "./r";
import { ensureTools } from "./tools";

const PYTHON_TOOLS = ["ruff==0.17.8", "mypy==2.5.0"];

const failed: string[] = [];

/** Runs a check. Unless its output is `live`, that is returned, to be shown in one piece. */
async function check(command: string[], { live = false } = {}): Promise<string> {
  const [program = "", ...args] = command;
  let output = `\n$ ${command.join(" ")}\n`;
  if (live) process.stdout.write(output);
  const child = spawn(program, args, { stdio: live ? "inherit" : ["ignore", "pipe", "pipe"] });
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding("utf8").on("data", (text: string) => (output += text));
  }
  const [status] = await once(child, "close");
  if (status !== 0) failed.push(command.join(" "));
  return output;
}

async function requireSandbox(): Promise<void> {
  await installSandbox(console.log);
  const sandbox = await sandboxStatus();
  if (!sandbox.available) throw new Error(`${sandbox.reason} To fix it: ${sandbox.fix}`);
}

const install = () =>
  Promise.all([
    ensureEnvironment({ requirements: [] }, console.log),
    oracleBinDir(),
    jupygraderDir(),
    ensureMoto(),
    // One after the other, as both may need apt.
    installChromium().then(ensureR),
  ]);

async function lintPython(): Promise<string[]> {
  const bin = join(await ensureTools(PYTHON_TOOLS), "bin");
  return [
    await check([join(bin, "ruff"), "check"]),
    await check([join(bin, "ruff"), "format", "--check", "runner", "bench"]),
    await check([join(bin, "mypy")]),
  ];
}

/** The build comes first, as it writes the types of the routes. */
async function buildAndLint(): Promise<string[]> {
  await ensureBuilt("cli");
  await ensureBuilt("web");
  return [await check(["biome", "ci", "--error-on-warnings"]), await check(["tsc"])];
}

// Tests must never touch the data of a Markbook that is in use here.
const scratch = mkdtempSync(join(tmpdir(), "markbook-checks-"));
process.env.MARKBOOK_DATA = join(scratch, "data");
for (const name of [
  "DATABASE_URL",
  "MARKBOOK_ALLOW_UNSANDBOXED",
  "MARKBOOK_BASE_PATH",
  "MARKBOOK_HOST",
  "MARKBOOK_POOLS",
  "MARKBOOK_S3_URL",
  "MARKBOOK_SMTP_URL",
  "MARKBOOK_URL",
  ...Object.keys(process.env).filter((variable) => variable.startsWith("MARKBOOK_AI_")),
]) {
  delete process.env[name];
}

// The tests' Python tools are not compiled ahead, so they must be able to keep what they compile.
delete process.env.PYTHONDONTWRITEBYTECODE;

await requireSandbox();
const [typescript, python] = await Promise.all([buildAndLint(), lintPython(), install()]);
process.stdout.write([...typescript, ...python].join(""));

const reports = {
  vitest: join(scratch, "vitest.json"),
  playwright: join(scratch, "playwright.json"),
};
process.env.PLAYWRIGHT_JSON_OUTPUT_FILE = reports.playwright;
// In turn, as each keeps the cores busy, and a starved notebook would run into its time limit.
for (const command of [
  ["vitest", "run", "--reporter=default", "--reporter=json", `--outputFile.json=${reports.vitest}`],
  ["playwright", "test", "--project=journeys", "--reporter=list,json"],
]) {
  await check(command, { live: true });
}

for (const command of failed) console.log(`Failed: ${command}`);
const vitest = JSON.parse(readFileSync(reports.vitest, "utf8"));
const { stats } = JSON.parse(readFileSync(reports.playwright, "utf8"));
rmSync(scratch, { recursive: true });
const skipped = vitest.numPendingTests + stats.skipped;
console.log(
  `\n${vitest.numPassedTests + stats.expected} passed, ${vitest.numFailedTests + stats.unexpected} failed, ${skipped} skipped`,
);
process.exitCode = failed.length > 0 || skipped > 0 ? 1 : 0;
