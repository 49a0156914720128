import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ensureBuilt } from "@/bin/setup/build.js";
import { ensureEnvironment } from "@/lib/execution/environment";
import { installSandbox, sandboxStatus } from "@/lib/execution/sandbox";
import { installChromium } from "./chromium";
import { ensureMoto } from "./moto";
import { oracleBinDir } from "./oracles";
import { ensureR } from "./r";
import { ensureTools } from "./tools";

const PYTHON_TOOLS = ["ruff==0.17.8", "mypy==2.5.0"];

function passes(command: string[], env: Record<string, string> = {}): boolean {
  const [program = "", ...args] = command;
  console.log(`\n$ ${command.join(" ")}`);
  return (
    spawnSync(program, args, { stdio: "inherit", env: { ...process.env, ...env } }).status === 0
  );
}

/** Returns the folder that holds ruff and mypy. */
async function install(): Promise<string> {
  await installSandbox(console.log);
  const sandbox = await sandboxStatus();
  if (!sandbox.available) throw new Error(`${sandbox.reason} To fix it: ${sandbox.fix}`);
  const [tools] = await Promise.all([
    ensureTools(PYTHON_TOOLS),
    ensureEnvironment({ requirements: [] }, console.log),
    oracleBinDir(),
    ensureMoto(),
    // One after the other, as both may need apt.
    installChromium().then(ensureR),
    ensureBuilt("cli").then(() => ensureBuilt("web")),
  ]);
  return join(tools, "bin");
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
]) {
  delete process.env[name];
}

// The tests' Python tools are not compiled ahead, so they must be able to keep what they compile.
delete process.env.PYTHONDONTWRITEBYTECODE;

const tools = await install();
const reports = {
  vitest: join(scratch, "vitest.json"),
  playwright: join(scratch, "playwright.json"),
};
const commands = [
  ["biome", "ci", "--error-on-warnings"],
  [join(tools, "ruff"), "check"],
  [join(tools, "ruff"), "format", "--check", "runner", "bench"],
  ["tsc"],
  [join(tools, "mypy")],
  ["vitest", "run", "--reporter=default", "--reporter=json", `--outputFile.json=${reports.vitest}`],
  ["playwright", "test", "--project=journeys", "--reporter=list,json"],
];
const broken = commands.filter(
  (command) => !passes(command, { PLAYWRIGHT_JSON_OUTPUT_FILE: reports.playwright }),
);

for (const command of broken) console.log(`Failed: ${command.join(" ")}`);
const vitest = JSON.parse(readFileSync(reports.vitest, "utf8"));
const { stats } = JSON.parse(readFileSync(reports.playwright, "utf8"));
rmSync(scratch, { recursive: true });
const skipped = vitest.numPendingTests + stats.skipped;
console.log(
  `\n${vitest.numPassedTests + stats.expected} passed, ${vitest.numFailedTests + stats.unexpected} failed, ${skipped} skipped`,
);
process.exitCode = broken.length > 0 || skipped > 0 ? 1 : 0;
