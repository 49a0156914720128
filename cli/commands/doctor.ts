import { randomBytes } from "node:crypto";
import { access, constants, mkdir } from "node:fs/promises";
import { Command } from "commander";
import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { DEFAULT_LIMITS } from "@/lib/assignments/limits";
import { messageOf } from "@/lib/errors";
import { describeKernel } from "@/lib/execution/choose-kernel";
import { ensureEnvironment } from "@/lib/execution/environment";
import { listInstalledKernels } from "@/lib/execution/installed-kernels";
import { findPython } from "@/lib/execution/python";
import { runNotebook } from "@/lib/execution/run-notebook";
import { sandboxStatus } from "@/lib/execution/sandbox";
import { checkMail } from "@/lib/mail/transport";
import type { NotebookFormat } from "@/lib/notebook/types";
import { settings } from "@/lib/settings";
import { checkStore } from "@/lib/storage/join";
import { fileStore, putBlob, readBlob } from "@/lib/storage/store";
import { describeEndpoint } from "@/lib/suggestions/endpoint";
import { printProgress, printResult, printWarning } from "../output";
import { Interrupted, withoutFiles } from "../session";

async function writable(folder: string): Promise<string> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await access(folder, constants.W_OK);
  return folder;
}

async function database(): Promise<string> {
  const [row] = await withoutFiles(() => db().execute(sql`show server_version`));
  return `Postgres ${row?.server_version}, ${settings().databaseUrl ? "from DATABASE_URL" : "embedded"}`;
}

async function store(): Promise<string> {
  await readBlob((await putBlob([randomBytes(32)])).hash);
  await withoutFiles(checkStore);
  return `wrote to and read from ${(await fileStore()).name}`;
}

async function sandbox(): Promise<string> {
  const status = await sandboxStatus();
  if (status.available) return "bubblewrap works";
  throw new Error(`${status.reason} To fix it: ${status.fix}`);
}

async function runsACell(format: NotebookFormat): Promise<string> {
  const environment = { requirements: [] };
  await ensureEnvironment(environment, printProgress);
  const run = async (preload?: []) => {
    const { cells, log, engine } = await runNotebook({
      ...{ format, environment, preload, path: "doctor", language: "python", files: [] },
      cells: [
        { id: "probe", role: "test", source: "import numpy\nassert numpy.ones(2).sum() == 2" },
      ],
      limits: DEFAULT_LIMITS,
      trusted: true,
    });
    if (cells[0]?.state !== "ok") throw new Error(`A test cell did not pass.\n${log}`);
    return engine;
  };
  await run();
  const warm = await run([]);
  if (warm.name === "warm") return "a test cell passed on both engines";
  printWarning(warm.reason);
  return "a test cell passed on the reference engine, which is slower than the warm one";
}

async function installedKernels(): Promise<string> {
  const { kernels, problems } = await listInstalledKernels();
  for (const problem of problems) printWarning(problem);
  return kernels.map(describeKernel).join(", ") || "none; Python notebooks need none";
}

const CHECKS: Record<string, () => Promise<string>> = {
  "Data folder": () => writable(settings().dataDir),
  "Cache folder": () => writable(settings().cacheDir),
  Python: async () => (await findPython()).executable,
  Sandbox: sandbox,
  Jupyter: () => runsACell("ipynb"),
  marimo: () => runsACell("marimo"),
  "Installed kernels": installedKernels,
  "Language model": async () => describeEndpoint(),
  Mail: checkMail,
  "File store": store,
  Database: database,
};

async function doctor(): Promise<void> {
  for (const [name, check] of Object.entries(CHECKS)) {
    try {
      printResult(`ok      ${name}: ${await check()}`);
    } catch (error) {
      if (error instanceof Interrupted) throw error;
      printResult(`FAILED  ${name}: ${messageOf(error)}`);
      process.exitCode = 1;
    }
  }
}

export const doctorCommand = new Command("doctor")
  .description("check that this machine can store and run notebooks")
  .action(doctor);
