import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Duplex } from "node:stream";
import { json } from "node:stream/consumers";
import { z } from "zod";
import { findPrograms } from "./command";
import { runnerProgram } from "./runner-folder";
import { INSIDE, type Mounts, memoryDisks, mountArguments } from "./sandbox-mounts";
import { type Layout, type Supervisor, supervisorOf } from "./supervisor";

const NOBODY = "65534";
const INFO_FD = 3;
const BLOCK_FD = 4;

/** What each program needs, within the sandbox, until it has stopped being root. */
const ROOTS_CAPABILITIES = {
  supervisor: ["CAP_SETUID", "CAP_SETGID"],
  warm_start: ["CAP_SETUID", "CAP_SETGID", "CAP_SYS_ADMIN"],
};

const infoSchema = z.object({ "child-pid": z.int() });

export const sandboxLayout = (fileBytes: number): Layout => ({
  ...INSIDE,
  home: join(INSIDE.temp, ".home"),
  disks: memoryDisks(fileBytes),
});

export type SandboxOptions = Mounts & { cpus?: number };

/** All that a notebook sees of an environment: none of it is inherited. */
function variables({ environment, temp, home }: Layout, cpus = 1): NodeJS.ProcessEnv {
  const values: Record<string, string> = {
    PATH: `${environment}/bin:/usr/local/bin:/usr/bin:/bin`,
    HOME: home,
    TMPDIR: temp,
    USER: "student",
    LANG: "C.UTF-8",
    TZ: "UTC",
    MPLCONFIGDIR: join(home, ".matplotlib"),
    NBGRADER_EXECUTION: "autograde",
    // So that a regrade sees sets in the same order.
    PYTHONHASHSEED: "0",
    // So that `!pip install` fails at once.
    PIP_NO_INDEX: "1",
    OMP_NUM_THREADS: String(cpus),
    OPENBLAS_NUM_THREADS: String(cpus),
    MKL_NUM_THREADS: String(cpus),
  };
  return values as NodeJS.ProcessEnv;
}

/** The base interpreter without site-packages: nothing that an instructor chose runs in it. */
const baseCommand = (mounts: Mounts, layout: Layout, program: string) => [
  mounts.python.executable,
  "-IS",
  ...runnerProgram(layout.runner, program),
];

/**
 * Gives the id of the sandbox's process 1, unless bubblewrap dies first, which its exit reports.
 *
 * As root, bubblewrap has to mount as root, to reach folders under a private home. It then waits
 * while we give its user namespace a second account, to which process 1 drops at once.
 */
async function admit(child: ChildProcessWithoutNullStreams): Promise<number | undefined> {
  const [info, block] = [child.stdio[INFO_FD], child.stdio[BLOCK_FD]];
  if (!(info instanceof Duplex)) return undefined;
  if (block instanceof Duplex) block.on("error", () => block.destroy()).resume();
  const pid = infoSchema.safeParse(await json(info).catch(() => undefined)).data?.["child-pid"];
  if (pid === undefined || !(block instanceof Duplex)) return pid;
  try {
    for (const map of ["uid_map", "gid_map"]) {
      writeFileSync(`/proc/${pid}/${map}`, `0 0 1\n${NOBODY} ${NOBODY} 1\n`);
    }
  } catch (error) {
    child.emit("error", error);
  }
  block.end("go");
  return pid;
}

/** Starts one of the runner's programs as process 1 of a new sandbox. */
export function spawnInSandbox(
  options: SandboxOptions,
  program: keyof typeof ROOTS_CAPABILITIES,
  args: string[],
) {
  const asRoot = process.getuid?.() === 0;
  const identity = asRoot
    ? [
        ...["--userns-block-fd", String(BLOCK_FD), "--cap-drop", "ALL"],
        ...ROOTS_CAPABILITIES[program].flatMap((name) => ["--cap-add", name]),
      ]
    : ["--uid", NOBODY, "--gid", NOBODY];
  const layout = sandboxLayout(options.fileBytes);
  const env = variables(layout, options.cpus);
  const child = spawn(
    /*turbopackIgnore: true*/ findPrograms("bwrap")[0] ?? "bwrap",
    [
      ...["--unshare-all", "--unshare-user", "--as-pid-1", "--die-with-parent", "--new-session"],
      ...(options.network ? ["--share-net"] : []),
      ...["--hostname", "markbook", "--chdir", "/", "--info-fd", String(INFO_FD), ...identity],
      ...[...mountArguments(options), "--", ...baseCommand(options, layout, program), ...args],
    ],
    // Detached, so that Ctrl-C at our terminal is not taken for a student's crash.
    { env, detached: true, stdio: Array(asRoot ? 5 : 4).fill("pipe") },
  ) as ChildProcessWithoutNullStreams;
  return { child, supervisor: supervisorOf(child, layout), firstPid: admit(child) };
}

export const spawnSandboxed = (options: SandboxOptions): Supervisor =>
  spawnInSandbox(options, "supervisor", ["sandboxed"]).supervisor;

/** The same supervisor with the limits that it can set by itself, in a temporary folder. */
export function spawnUnsandboxed(options: SandboxOptions): Supervisor {
  const scratch = mkdtempSync(join(tmpdir(), "markbook-run-"));
  const layout = {
    runner: options.runner,
    environment: options.environment ?? options.python.prefix,
    work: join(scratch, "work"),
    temp: join(scratch, "tmp"),
    home: join(scratch, "home"),
    disks: {},
    scratch,
  };
  const [program = "", ...rest] = [...baseCommand(options, layout, "supervisor"), "unsandboxed"];
  const setting = { env: variables(layout, options.cpus), detached: true, cwd: scratch };
  return supervisorOf(spawn(/*turbopackIgnore: true*/ program, rest, setting), layout);
}
