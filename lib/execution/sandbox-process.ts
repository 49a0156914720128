import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Duplex } from "node:stream";
import { z } from "zod";
import { findPrograms } from "./command";
import { runnerProgram } from "./runner-folder";
import { INSIDE, MEMORY_DISKS, type Mounts, mountArguments } from "./sandbox-mounts";

const NOBODY = "65534";
const INFO_FD = 3;
const BLOCK_FD = 4;

/** Paths as the supervisor and the kernel see them. */
export type Layout = typeof INSIDE & { home: string; memoryDisks: string[]; scratch?: string };

export type Supervisor = { process: ChildProcessWithoutNullStreams; layout: Layout };

/** All that a notebook sees of an environment: none of it is inherited. */
function variables({ environment, temp, home }: Layout): NodeJS.ProcessEnv {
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
    OMP_NUM_THREADS: "1",
    OPENBLAS_NUM_THREADS: "1",
    MKL_NUM_THREADS: "1",
  };
  return values as NodeJS.ProcessEnv;
}

/** The base interpreter without site-packages: nothing that an instructor chose runs in it. */
const supervisorCommand = (mounts: Mounts, layout: Layout, mode: string) => [
  mounts.python.executable,
  "-IS",
  ...runnerProgram(layout.runner, "supervisor"),
  mode,
];

/**
 * As root, bubblewrap has to mount as root, to reach folders under a private home. It then waits
 * while we give its user namespace a second account, to which the supervisor drops at once.
 */
function mapNobody(child: ChildProcessWithoutNullStreams): void {
  const [info, block] = [child.stdio[INFO_FD], child.stdio[BLOCK_FD]];
  if (!(info instanceof Duplex && block instanceof Duplex)) return;
  let text = "";
  const fail = (error: unknown) => child.emit("error", error);
  // A bubblewrap that has died is reported by its exit.
  block.on("error", () => block.destroy()).resume();
  info.on("error", fail).on("data", (chunk: Buffer) => {
    text += chunk.toString();
    if (!text.trimEnd().endsWith("}")) return;
    try {
      const { "child-pid": pid } = z.object({ "child-pid": z.int() }).parse(JSON.parse(text));
      for (const map of ["uid_map", "gid_map"]) {
        writeFileSync(`/proc/${pid}/${map}`, `0 0 1\n${NOBODY} ${NOBODY} 1\n`);
      }
    } catch (error) {
      fail(error);
    }
    block.end("go");
  });
}

export function spawnSandboxed(mounts: Mounts): Supervisor {
  const layout = { ...INSIDE, home: join(INSIDE.temp, ".home"), memoryDisks: MEMORY_DISKS };
  const asRoot = process.getuid?.() === 0;
  const identity = asRoot
    ? [
        ...["--info-fd", String(INFO_FD), "--userns-block-fd", String(BLOCK_FD)],
        ...["--cap-drop", "ALL", "--cap-add", "CAP_SETUID", "--cap-add", "CAP_SETGID"],
      ]
    : ["--uid", NOBODY, "--gid", NOBODY];
  const child = spawn(
    /*turbopackIgnore: true*/ findPrograms("bwrap")[0] ?? "bwrap",
    [
      ...["--unshare-all", "--unshare-user", "--as-pid-1", "--die-with-parent", "--new-session"],
      ...(mounts.network ? ["--share-net"] : []),
      ...["--hostname", "markbook", "--chdir", "/", ...identity, ...mountArguments(mounts)],
      ...["--", ...supervisorCommand(mounts, layout, "sandboxed")],
    ],
    // Detached, so that Ctrl-C at our terminal is not taken for a student's crash.
    { env: variables(layout), detached: true, stdio: Array(asRoot ? 5 : 3).fill("pipe") },
  ) as ChildProcessWithoutNullStreams;
  if (asRoot) mapNobody(child);
  return { process: child, layout };
}

/** The same supervisor with the limits that it can set by itself, in a temporary folder. */
export function spawnUnsandboxed(mounts: Mounts): Supervisor {
  const scratch = mkdtempSync(join(tmpdir(), "markbook-run-"));
  const layout = {
    runner: mounts.runner,
    environment: mounts.environment ?? mounts.python.prefix,
    work: join(scratch, "work"),
    temp: join(scratch, "tmp"),
    home: join(scratch, "home"),
    memoryDisks: [],
    scratch,
  };
  const [program = "", ...rest] = supervisorCommand(mounts, layout, "unsandboxed");
  const options = { env: variables(layout), detached: true, cwd: scratch };
  return { process: spawn(/*turbopackIgnore: true*/ program, rest, options), layout };
}
