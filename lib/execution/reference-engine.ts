import { join } from "node:path";
import { KernelConnection } from "./kernel-connection";
import { kernelProgram } from "./kernel-launch";
import type { Launch } from "./launch";
import type { Report } from "./protocol";
import { runnerProgram } from "./runner-folder";
import { spawnSandboxed, spawnUnsandboxed } from "./sandbox-process";
import { roomFor } from "./supervisor";
import { AssignmentFault } from "./types";

const START_MS = 120_000;
const KERNELS = { ipynb: "jupyter_kernel", marimo: "marimo_kernel" };

/** A new kernel among fresh copies of the files. */
export function connectKernel(launch: Launch): KernelConnection {
  const spawn = launch.sandboxed ? spawnSandboxed : spawnUnsandboxed;
  const supervisor = spawn({ ...launch, fileBytes: roomFor(launch.files) });
  const { environment, runner } = supervisor.layout;
  const python = [join(environment, "bin", "python"), "-sP"];
  const { kernel, format } = launch;
  const program = kernel
    ? kernelProgram(kernel, runner, launch.sandboxed && !launch.network)
    : runnerProgram(runner, KERNELS[format]);
  const command = [...python, ...program];
  return new KernelConnection(supervisor, { ...launch, command });
}

/** No notebook's code has run yet, so a failure here is never the student's. */
export async function untilReady(kernel: KernelConnection, log: (line: string) => void) {
  let printed = "";
  const outcome = await kernel.listen((report: Report) => {
    if (report.type === "stream") printed = (printed + report.text).slice(-2000);
    if (report.type === "note") log(report.text);
    return ["ready", "exited", "out_of_memory"].includes(report.type) ? report.type : undefined;
  }, START_MS);
  if (outcome === "out_of_memory") {
    throw new AssignmentFault("The memory limit is too low for the kernel to start. Raise it.");
  }
  if (outcome !== "ready") {
    throw new Error(`The kernel did not start${outcome ? "" : " in time"}. ${printed}`.trim());
  }
}
