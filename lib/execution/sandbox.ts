import { existsSync, readFileSync } from "node:fs";
import { messageOf, UserError } from "@/lib/errors";
import { findPrograms, runCommand } from "./command";
import { KernelConnection } from "./kernel-connection";
import { findPython } from "./python";
import { ensureRunnerFolder } from "./runner-folder";
import { bubblewrapInstallCommand, sandboxFix } from "./sandbox-fix";
import { spawnSandboxed } from "./sandbox-process";
import type { SandboxStatus } from "./types";
import { untilReady } from "./until-ready";

// A kernel that does nothing but say that it is ready, then wait.
const PROBE = `
import json, os, sys
token = json.loads(os.read(int(sys.argv[2]), 1000))["token"]
os.write(int(sys.argv[3]), (token + '{"type": "ready"}\\n').encode())
os.read(int(sys.argv[2]), 1)
`;

let known: Promise<SandboxStatus> | undefined;

const isRoot = () => process.getuid?.() === 0;

function kernelSetting(name: string): string | undefined {
  const path = `/proc/sys/${name.replace(".", "/")}`;
  return existsSync(path) ? readFileSync(path, "utf8").trim() : undefined;
}

function installCommand(): string | undefined {
  return bubblewrapInstallCommand((name) => findPrograms(name).length > 0);
}

async function trySandbox(): Promise<SandboxStatus> {
  if (process.platform !== "linux") {
    const reason = "The sandbox needs Linux.";
    return { available: false, reason, fix: "Run Markbook in a Linux virtual machine." };
  }
  if (findPrograms("bwrap").length === 0) {
    const command = installCommand() ?? "apt-get install -y bubblewrap";
    const fix = isRoot() ? command : `sudo ${command}`;
    return { available: false, reason: "bubblewrap is not installed.", fix };
  }
  const python = await findPython().catch((error: unknown) => {
    if (error instanceof UserError) return error;
    throw error;
  });
  if (python instanceof UserError) {
    return {
      available: false,
      reason: python.message,
      fix: "sudo apt-get install -y python3-venv",
    };
  }
  const supervisor = spawnSandboxed({
    python,
    runner: await ensureRunnerFolder(python),
    fileBytes: 0,
  });
  const command = [python.executable, "-IS", "-c", PROBE];
  const setup = { command, notebook: "probe", files: [], homeFiles: [], memoryMb: 256 };
  const kernel = new KernelConnection(supervisor, setup);
  try {
    await untilReady(kernel, () => undefined);
    return { available: true };
  } catch (error) {
    const reason = messageOf(error);
    return { available: false, reason, fix: sandboxFix(reason, kernelSetting, python.prefix) };
  } finally {
    await kernel.close();
  }
}

/** Whether a sandbox like a real run's starts here. It is tried once in each process. */
export function sandboxStatus(): Promise<SandboxStatus> {
  known ??= trySandbox().catch((error: unknown) => {
    known = undefined;
    throw error;
  });
  return known;
}

/** Installs bubblewrap if it is missing and we are root. `sandboxStatus` tells how that went. */
export async function installSandbox(onProgress?: (message: string) => void): Promise<void> {
  const command = installCommand();
  if (!isRoot() || !command || findPrograms("bwrap").length > 0) return;
  onProgress?.("Installing bubblewrap");
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  if (command.startsWith("apt-get")) await runCommand(["apt-get", "update"], env);
  const { succeeded, stderr } = await runCommand(command.split(" "), env);
  if (!succeeded) onProgress?.(`bubblewrap could not be installed: ${stderr.trim().slice(-500)}`);
  known = undefined;
}
