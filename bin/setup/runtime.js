import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "./packages.js";

const NEEDED_MAJOR = 24;
const STOP_SIGNALS = /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"]);

export const isRecentNode = Number.parseInt(process.versions.node, 10) >= NEEDED_MAJOR;

/** This Node if it is recent enough, and otherwise the one among our packages. */
export function nodeBinary() {
  if (isRecentNode) return process.execPath;
  const platform = `${process.platform}-${process.arch}`;
  const found = [`node-${platform}`, `node-bin-${platform}`]
    .map((name) => join(root, "node_modules", name, "bin", "node"))
    .find(existsSync);
  if (found) return found;
  throw new Error(
    `Markbook needs Node ${NEEDED_MAJOR}, and has no copy for ${platform}. Install it.`,
  );
}

/** An environment in which `node` and our packages' programs are the right ones. */
export const toolEnvironment = () => ({
  ...process.env,
  PATH: [dirname(nodeBinary()), join(root, "node_modules", ".bin"), process.env.PATH].join(":"),
  NEXT_TELEMETRY_DISABLED: "1",
});

/**
 * Runs a program on the right Node and ends as it ends. The channel tells it if we are killed.
 * @param {string} program
 * @param {string[]} args
 */
export function handOver(program, args) {
  const child = spawn(nodeBinary(), [program, ...args], { stdio: [0, 1, 2, "ipc"] });
  for (const signal of STOP_SIGNALS) {
    process.on(signal, () => child.kill(signal));
  }
  child.on("exit", (code, signal) =>
    process.exit(code ?? (STOP_SIGNALS.some((stop) => stop === signal) ? 130 : 1)),
  );
}
