import { join } from "node:path";
import { z } from "zod";
import { ensureEnvironment } from "@/lib/execution/environment";
import { ensureVirtualenv } from "@/lib/execution/virtualenv";
import { ORACLES } from "@/testing/oracles";
import { run } from "./process";

/** What runs the students' code, and so must be the same for every grader. */
const SHARED = ["ipykernel", "ipython", "marimo", "numpy", "pandas", "matplotlib"];

const PRINT_VERSIONS = `
import importlib.metadata, json, platform, sys
packages = {name: importlib.metadata.version(name) for name in sys.argv[1:]}
print(json.dumps({"Python": platform.python_version(), **packages}))
`;

async function versionsIn(environment: string, packages: string[]) {
  const python = join(environment, "bin", "python");
  const { stdout } = await run([python, "-I", "-c", PRINT_VERSIONS, ...packages]);
  return z.record(z.string(), z.string()).parse(JSON.parse(stdout));
}

export type Environments = {
  markbook: string;
  peers?: string;
  versions: Record<string, string>;
};

/** The folders of the virtual environments, built and byte-compiled. */
export async function ensureEnvironments(withPeers: boolean): Promise<Environments> {
  const markbook = await ensureEnvironment({ requirements: [] }, console.error);
  const versions = await versionsIn(markbook, SHARED);
  if (!withPeers) return { markbook, versions };
  const pins = SHARED.map((name) => `${name}==${versions[name]}`);
  const peers = await ensureVirtualenv([...ORACLES, ...pins], console.error);
  const theirs = await versionsIn(peers, ["nbgrader", "mograder"]);
  return { markbook, peers, versions: { ...versions, ...theirs } };
}

/** Whole, so that nothing of the user's applies. `home` keeps caches such as matplotlib's fonts. */
export const pythonVariables = (environment: string, home: string) => ({
  PATH: `${join(environment, "bin")}:/usr/bin:/bin`,
  HOME: home,
  LANG: "C.UTF-8",
  OMP_NUM_THREADS: "1",
  OPENBLAS_NUM_THREADS: "1",
  MKL_NUM_THREADS: "1",
});
