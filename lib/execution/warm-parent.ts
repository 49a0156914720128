import { closeSync, constants, existsSync, fstatSync, openSync } from "node:fs";
import { connect, Socket } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { z } from "zod";
import type { Import } from "./imports";
import type { Launch } from "./launch";
import { runnerProgram } from "./runner-folder";
import { sandboxLayout, spawnInSandbox } from "./sandbox-process";
import { keepTail, type Supervisor, sendSetup } from "./supervisor";
import { START_MS } from "./until-ready";

const O_PATH = 0o10000000;
const LAYOUT = sandboxLayout(0);
const DOOR = join(LAYOUT.temp, "door");

const firstWordSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("ready"), modules: z.array(z.string()) }),
  z.object({ type: z.literal("unfit"), module: z.string(), reason: z.string() }),
]);

/** All that a parent depends on. Nothing here belongs to one submission. */
export type ParentSpec = Omit<Launch, "notebook" | "files"> & { imports: Import[] };

export type WarmParent = {
  /** The top-level names of the modules that it holds. */
  modules: Set<string>;
  /** The imports that are left to each run, and why. */
  notes: string[];
  fork(fileBytes: number): Supervisor;
  stop(): void;
  ended: Promise<string>;
};

/** Of the names in a `from` line, which may be a solution's, the parent learns only of modules. */
function modulesOf(imports: Import[], { environment, python }: ParentSpec): string[] {
  const packages = join(environment, "lib", `python${python.version}`, "site-packages");
  const isInstalled = (module: string) =>
    ["", ".py"].some((suffix) => existsSync(join(packages, ...module.split(".")) + suffix));
  return imports.flatMap(([module, names]) => [
    module,
    ...names.map((name) => `${module}.${name}`).filter(isInstalled),
  ]);
}

async function firstWord(parent: Supervisor) {
  const timer = setTimeout(parent.kill, START_MS);
  try {
    for await (const line of createInterface({ input: parent.output })) {
      return firstWordSchema.parse(JSON.parse(line));
    }
    throw new Error(await parent.ended);
  } finally {
    clearTimeout(timer);
    parent.output.resume();
  }
}

/** The socket is on the parent's own scratch disk, so nothing is left behind and no run sees it. */
function openDoor(pid: number | undefined): number {
  const door = openSync(`/proc/${pid}/root${DOOR}`, O_PATH | constants.O_NOFOLLOW);
  if (fstatSync(door).isSocket()) return door;
  closeSync(door);
  throw new Error("The warm parent has no socket.");
}

function forkThrough(door: number, fileBytes: number): Supervisor {
  const socket = connect({ path: `/proc/self/fd/${door}`, allowHalfOpen: false });
  const tail = keepTail(socket);
  let failure = "";
  const ended = new Promise<string>((resolve) => {
    socket.on("error", (error) => (failure = error.message));
    socket.on("close", () => {
      // The rest of what came is the notebook's, and may not be repeated.
      const traceback = /^Traceback \(most recent call last\):$.*/ms.exec(tail())?.[0];
      resolve(traceback ?? (failure || "its warm parent ended"));
    });
  });
  const kill = () => socket.destroy();
  return { input: socket, output: socket, ended, kill, layout: sandboxLayout(fileBytes) };
}

/** Leaves out, one by one, the imports that cannot be shared by forks. */
export async function startWarmParent(spec: ParentSpec, notes: string[] = []): Promise<WarmParent> {
  const { format, imports, memoryMb, homeFiles, network = false } = spec;
  const python = [join(LAYOUT.environment, "bin", "python"), "-sP"];
  const command = [...python, ...runnerProgram(LAYOUT.runner, "warm_parent")];
  const {
    child,
    supervisor: parent,
    firstPid,
  } = spawnInSandbox({ ...spec, fileBytes: 0 }, "warm_start", command);
  const modules = modulesOf(imports, spec);
  const settings = { format, modules, memoryMb, network, door: DOOR };
  sendSetup(parent, settings, { folder: LAYOUT.work, files: [], homeFiles });
  try {
    const word = await firstWord(parent);
    if (word.type === "unfit") {
      const rest = imports.filter((each) => !modulesOf([each], spec).includes(word.module));
      if (rest.length === imports.length)
        throw new Error(`Importing ${word.module} ${word.reason}.`);
      const note = `Each run imports ${word.module} itself, as importing it ${word.reason}.`;
      return await startWarmParent({ ...spec, imports: rest }, [...notes, note]);
    }
    const door = openDoor(await firstPid);
    let open = true;
    const ended = parent.ended.finally(() => {
      open = false;
      closeSync(door);
    });
    // An idle parent must not keep us alive. It ends when we do.
    child.unref();
    for (const stream of child.stdio) if (stream instanceof Socket) stream.unref();
    const fork = (fileBytes: number) => {
      if (!open) throw new Error("The sandbox stopped: its warm parent ended.");
      return forkThrough(door, fileBytes);
    };
    return { modules: new Set(word.modules), notes, fork, stop: parent.kill, ended };
  } catch (error) {
    parent.kill();
    throw error;
  }
}
