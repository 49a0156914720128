import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";

type Options = { cwd?: string; env?: Record<string, string | undefined> };

/** Runs a command and times it, from before it starts until it has ended and closed its output. */
export async function run(command: string[], { cwd, env }: Options = {}) {
  const [program = "", ...args] = command;
  const started = performance.now();
  const child = spawn(program, args, {
    cwd,
    env: env as NodeJS.ProcessEnv | undefined,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const [stdout, stderr] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  const seconds = (performance.now() - started) / 1000;
  if (child.exitCode !== 0) {
    const ending = child.signalCode ?? `status ${child.exitCode}`;
    throw new Error(`${command.join(" ")} ended with ${ending}:\n${stderr.slice(-4000)}`);
  }
  return { seconds, stdout };
}
