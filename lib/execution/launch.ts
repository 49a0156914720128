import type { NamedBytes, NotebookFormat } from "@/lib/notebook/types";
import { settings } from "@/lib/settings";
import { storable } from "@/lib/text/words";
import { describeKernel } from "./choose-kernel";
import { type KernelLaunch, prepareKernel } from "./kernel-launch";
import { sandboxStatus } from "./sandbox";
import { type RunRequest, SandboxUnavailable } from "./types";
import { ensureWorkplace, type Workplace } from "./workplace";

/** All that an engine needs to start a kernel. */
export type Launch = Workplace & {
  /** Set where an installed kernel runs the cells. `environment` then only drives it. */
  kernel?: KernelLaunch;
  network?: boolean;
  cpus?: number;
  format: NotebookFormat;
  notebook: string;
  files: NamedBytes[];
  memoryMb: number;
};

const isSafePath = (path: string) =>
  storable(path) === path && path.split("/").every((part) => !["", ".", ".."].includes(part));

async function isSandboxed(request: RunRequest): Promise<boolean> {
  const status = await sandboxStatus();
  if (status.available || request.trusted || settings().allowUnsandboxed) return status.available;
  throw new SandboxUnavailable(
    `Students' code cannot run without a sandbox. ${status.reason} To fix it: ${status.fix}`,
  );
}

export async function prepareLaunch(
  request: RunRequest,
  log: (line: string) => void,
): Promise<Launch> {
  if (!isSafePath(request.path)) throw new Error(`${request.path} is not a relative path.`);
  const sandboxed = await isSandboxed(request);
  const kernel = await prepareKernel(request, log);
  const spec = kernel ? { requirements: [] } : request.environment;
  const where = await ensureWorkplace(spec, sandboxed, request.signal);
  const { cellSeconds, notebookSeconds, memoryMb, cpus } = request.limits;
  const runsOn = kernel ? `The kernel ${describeKernel(kernel)}` : `Python ${where.python.version}`;
  log(
    `${runsOn}, ${sandboxed ? "in the sandbox" : "without a sandbox"}. Limits: ${cellSeconds} s a cell, ${notebookSeconds} s in all, ${memoryMb} MB.`,
  );
  for (const { path } of request.files.filter((file) => !isSafePath(file.path))) {
    log(`Left out the file ${JSON.stringify(path.slice(0, 100))}: its path is not usable.`);
  }
  return {
    ...where,
    kernel,
    network: request.network,
    cpus,
    format: request.format,
    notebook: request.path,
    files: request.files.filter(({ path }) => isSafePath(path) && path !== request.path),
    memoryMb,
  };
}
