import { spawn } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, isAbsolute, join, resolve } from "node:path";

const KEPT_OUTPUT_CHARS = 20_000;

type CommandResult = { succeeded: boolean; stdout: string; stderr: string };

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Every program of that name on the PATH, in order. A name with a slash is a path. */
export function findPrograms(name: string): string[] {
  if (name.includes("/")) return [resolve(name)].filter(isExecutable);
  const folders = (process.env.PATH ?? "").split(delimiter).filter(isAbsolute);
  return folders.map((folder) => join(folder, name)).filter(isExecutable);
}

/**
 * Runs a program to its end and keeps the last of its output. What it writes is readable by all,
 * whatever our umask, because the sandbox may read it as another user.
 */
export function runCommand(
  command: string[],
  env: NodeJS.ProcessEnv = process.env,
): Promise<CommandResult> {
  return new Promise((done, fail) => {
    const child = spawn("/bin/sh", ["-c", 'umask 022 && exec "$@"', "sh", ...command], {
      env,
      stdio: ["ignore", "pipe", "pipe"],
    });
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"] as const) {
      child[name].setEncoding("utf8").on("data", (text: string) => {
        output[name] = (output[name] + text).slice(-KEPT_OUTPUT_CHARS);
      });
    }
    child.on("error", fail);
    child.on("close", (code) => done({ succeeded: code === 0, ...output }));
  });
}
