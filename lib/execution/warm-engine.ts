import { messageOf } from "@/lib/errors";
import { settings } from "@/lib/settings";
import type { Import } from "./imports";
import { KernelConnection } from "./kernel-connection";
import type { Launch } from "./launch";
import { roomFor } from "./supervisor";
import { untilReady } from "./until-ready";
import { type ParentSpec, startWarmParent, type WarmParent } from "./warm-parent";

const IDLE_MS = 5 * 60_000;
const MAX_IDLE_PARENTS = 4;
/** A file that a library reads from the working folder while it is imported, and that library. */
const READ_ON_IMPORT = new Map([["matplotlibrc", "matplotlib"]]);

type Entry = { parent: Promise<WarmParent | string>; users: number; timer?: NodeJS.Timeout };

/** The least recently used come first. A parent that would not start is kept as its reason. */
const parents = new Map<string, Entry>();

const connectFork = (parent: WarmParent, launch: Launch) =>
  new KernelConnection(parent.fork(roomFor(launch.files)), { ...launch, homeFiles: [] });

/** Some hosts allow a sandbox, but not another inside it. */
async function startAndTry(spec: ParentSpec): Promise<WarmParent | string> {
  let parent: WarmParent | undefined;
  try {
    parent = await startWarmParent(spec);
    const trial = connectFork(parent, { ...spec, notebook: "trial", files: [] });
    await untilReady(trial, () => undefined).finally(() => trial.close());
    return parent;
  } catch (error) {
    parent?.stop();
    return `The warm engine does not start here. ${messageOf(error)}`;
  }
}

function retire(key: string, entry: Entry): void {
  if (parents.get(key) === entry) parents.delete(key);
  clearTimeout(entry.timer);
  void entry.parent.then((parent) => typeof parent === "string" || parent.stop());
}

function borrow(spec: ParentSpec) {
  const { python, runner, environment, format, memoryMb, cpus, network, imports } = spec;
  const shape = [python, runner, environment, format, memoryMb, cpus, network, imports];
  // The data folder decides what the sandbox hides.
  const key = JSON.stringify([...shape, settings().dataDir]);
  const known = parents.get(key);
  const entry = known ?? { parent: startAndTry(spec), users: 0 };
  if (!known) {
    void entry.parent.then(async (parent) => {
      if (typeof parent !== "string") await parent.ended.then(() => retire(key, entry));
      // What stopped it may pass, however busy we stay.
      else setTimeout(() => retire(key, entry), IDLE_MS).unref();
    });
  }
  parents.delete(key);
  parents.set(key, entry);
  clearTimeout(entry.timer);
  entry.users++;
  const release = () => {
    if (--entry.users === 0) entry.timer = setTimeout(() => retire(key, entry), IDLE_MS).unref();
    const idle = [...parents].filter(([, { users }]) => users === 0);
    for (const surplus of idle.slice(0, -MAX_IDLE_PARENTS)) retire(...surplus);
  };
  return { parent: entry.parent, release };
}

/** A file that the notebook could import, or a library would read, had the parent not come first. */
function shadowingFile({ files }: Launch, { modules }: WarmParent): string | undefined {
  const shadows = (path: string) => {
    const parts = path.split("/");
    const name = parts.at(-1) ?? "";
    const [, stem] = /^(\w+)(\.[\w-]+)?\.(py|pyc|so)$/.exec(name) ?? [];
    const module = stem === "__init__" ? parts.at(-2) : (stem ?? READ_ON_IMPORT.get(name));
    return module !== undefined && module !== "__main__" && modules.has(module);
  };
  return files.find(({ path }) => shadows(path))?.path;
}

type WarmEngine = { connect(): KernelConnection; notes: string[]; release(): void };

/** Forks for one run, from a parent that is shared with others like it; or why there are none. */
export async function warmEngine(launch: Launch, imports: Import[]): Promise<WarmEngine | string> {
  if (launch.kernel) return "The warm engine does not run installed kernels.";
  if (!launch.sandboxed) return "The warm engine needs the sandbox.";
  const { files, notebook, ...shared } = launch;
  const { parent: starting, release } = borrow({ ...shared, imports });
  const parent = await starting;
  const decline = (reason: string) => {
    release();
    return reason;
  };
  if (typeof parent === "string") return decline(parent);
  const shadow = shadowingFile(launch, parent)?.slice(-100);
  if (shadow === undefined) {
    return { connect: () => connectFork(parent, launch), notes: parent.notes, release };
  }
  return decline(`The file ${JSON.stringify(shadow)} stands in for part of a preloaded library.`);
}
