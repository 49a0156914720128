import { join } from "node:path";
import { KernelConnection } from "./kernel-connection";
import { kernelProgram } from "./kernel-launch";
import type { Launch } from "./launch";
import { runnerProgram } from "./runner-folder";
import { spawnSandboxed, spawnUnsandboxed } from "./sandbox-process";
import { roomFor } from "./supervisor";

/** A new kernel among fresh copies of the files. */
export function connectKernel(launch: Launch): KernelConnection {
  const spawn = launch.sandboxed ? spawnSandboxed : spawnUnsandboxed;
  const supervisor = spawn({ ...launch, fileBytes: roomFor(launch.files) });
  const { environment, runner } = supervisor.layout;
  const python = [join(environment, "bin", "python"), "-sP"];
  const { kernel, format } = launch;
  const program = kernel
    ? kernelProgram(kernel, runner, launch.sandboxed && !launch.network)
    : runnerProgram(runner, format === "marimo" ? "marimo_kernel" : "jupyter_kernel");
  const command = [...python, ...program];
  return new KernelConnection(supervisor, { ...launch, command });
}
