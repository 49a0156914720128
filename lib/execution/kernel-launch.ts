import { readdirSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { UserError } from "@/lib/errors";
import { chooseKernel, languageKey, needsInstalledKernel } from "./choose-kernel";
import { findPrograms } from "./command";
import { type InstalledKernel, listInstalledKernels } from "./installed-kernels";
import { kernelPaths, mayBeShown } from "./kernel-paths";
import { runnerProgram } from "./runner-folder";
import type { RunRequest } from "./types";

const PLAIN_IPYKERNEL = /^(-\S+ )*-m ipykernel(_launcher)? -f \{connection_file\}$/;
const OLDEST_MINOR_VERSION = 11;

/** An installed kernel, with its program's full path, as one run uses it. */
export type KernelLaunch = InstalledKernel & {
  /** Shown to the run, read-only. */
  paths: string[];
  /** Its interpreter can run our own Python kernel, which guards tests better than it would. */
  runsOurs: boolean;
  exercises: string[];
};

/** A spec in `PREFIX/share/jupyter/kernels` expects that prefix to be first on the PATH. */
function findProgram({ name, folder, argv: [given = ""] }: InstalledKernel): string {
  const program = given.replace("{resource_dir}", folder);
  const [, prefix] = /^(.*)\/share\/jupyter\/kernels\/[^/]+$/.exec(folder) ?? [];
  const beside = prefix && !program.includes("/") ? [join(prefix, "bin", program)] : [];
  const [found] = [...beside, program].flatMap(findPrograms);
  if (found) return found;
  throw new UserError(
    `The kernel ${name} starts ${program}, which this worker does not have. Install it, or correct ${join(folder, "kernel.json")}.`,
  );
}

/** Read from file names, since none of a kernel's code runs outside the sandbox. */
function minorVersion(python: string): number {
  const real = realpathSync(python);
  const minor = (name: string) => /^python3\.(\d+)/.exec(name)?.[1];
  const prefix = dirname(dirname(real));
  // An environment may hold a copy of its interpreter, under a name without a version.
  const libraries = () =>
    readdirSync(prefix).includes("lib")
      ? readdirSync(join(prefix, "lib")).flatMap((name) => minor(name) ?? [])
      : [];
  return Number(minor(basename(real)) ?? libraries()[0] ?? 0);
}

const canRunOurs = ([program = "", ...options]: string[]) =>
  /^python[\d.]*$/.test(basename(program)) &&
  PLAIN_IPYKERNEL.test(options.join(" ")) &&
  minorVersion(program) >= OLDEST_MINOR_VERSION;

/** Nothing for a notebook that runs in an environment of our own. */
export async function prepareKernel(
  request: RunRequest,
  log: (line: string) => void,
): Promise<KernelLaunch | undefined> {
  if (!needsInstalledKernel(request)) return undefined;
  const chosen = chooseKernel(request, await listInstalledKernels());
  const argv = chosen.argv.with(0, findProgram(chosen));
  const kernel = { ...chosen, argv, language: chosen.language || request.language };
  const runsOurs = canRunOurs(argv);
  if (languageKey(kernel.language) === "python" && !runsOurs) {
    log(
      `${kernel.name} is not plain ipykernel on Python 3.${OLDEST_MINOR_VERSION} or later, so tests are less well guarded.`,
    );
  }
  if (request.environment.requirements.length > 0) {
    log(`Requirements are not installed: the kernel ${kernel.name} has its own packages.`);
  }
  const wanted = kernelPaths(kernel);
  const paths = wanted.filter(mayBeShown);
  const refused = wanted.filter(
    (path) => !paths.includes(path) && !/^\/(s?bin|lib(64)?)$/.test(path),
  );
  if (refused.length > 0)
    log(`The sandbox never shows ${refused.join(", ")}, which the kernel names.`);
  return { ...kernel, paths, runsOurs, exercises: request.exercises ?? [] };
}

/** Our Python's arguments to run cells on the kernel. `isolated` runs have a network to themselves. */
export function kernelProgram(kernel: KernelLaunch, runner: string, isolated: boolean): string[] {
  const { runsOurs, env, interruptMode, folder, exercises } = kernel;
  const ours = [...kernel.argv.slice(0, 1), "-sP", ...runnerProgram(runner, "jupyter_kernel")];
  const spec = {
    ...{ env, interruptMode, folder, exercises },
    argv: runsOurs ? ours : kernel.argv,
    language: languageKey(kernel.language),
    // Every kernel speaks TCP, but anyone who shares its loopback could listen to its output.
    transport: isolated ? "tcp" : "ipc",
  };
  const program = runnerProgram(runner, runsOurs ? "kernel_spec" : "installed_kernel");
  return [...program, JSON.stringify(spec)];
}
