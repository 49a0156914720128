import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * Runs a set-up step. Its output goes to stderr, as stdout is for a command's results.
 * @param {string} program
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 * @param {import("node:child_process").StdioOptions} [stdio]
 */
export async function step(program, args, env = process.env, stdio = ["ignore", 2, 2]) {
  const child = spawn(program, args, { cwd: root, env, stdio });
  const [status] = await once(child, "exit");
  if (status !== 0) throw new Error(`Failed: ${[program, ...args].join(" ")}`);
}

/**
 * @param {string} path
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
const packagesIn = (path) =>
  existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {};

export async function ensurePackages() {
  const installed = packagesIn(join(root, "node_modules", ".package-lock.json"));
  const locked = Object.entries(packagesIn(join(root, "package-lock.json")));
  const isCurrent = locked.every(([path, { version, optional }]) =>
    installed[path] ? installed[path].version === version : path === "" || optional,
  );
  if (isCurrent) return;
  console.error("Installing packages…");
  // Warnings are hidden as they are about the machine's Node, and the packages bring their own.
  await step("npm", [
    "ci",
    "--include=dev",
    "--include=optional",
    "--no-audit",
    "--loglevel=error",
  ]);
}
