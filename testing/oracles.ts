import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { ensureTools } from "./tools";

export const ORACLES = [
  "nbgrader==0.9.6",
  "mograder==0.3.16",
  "marimo==0.26.1",
  "ipykernel",
  "numpy",
  // What jupygrader imports, beyond what nbgrader brings.
  ...["black", "pandas", "pydantic", "tabulate", "tqdm", "tzlocal"],
];

/** The bin folder of an environment that holds the real nbgrader and mograder, from PyPI. */
export async function oracleBinDir(): Promise<string> {
  return join(await ensureTools(ORACLES), "bin");
}

/**
 * A folder for that environment's PYTHONPATH, with the real jupygrader in it. It is installed
 * alone: it asks for plotly, statsmodels and SciPy, which it never imports, and for openai.
 */
export async function jupygraderDir(): Promise<string> {
  const lib = join(await ensureTools(["jupygrader==0.5.2"], { alone: true }), "lib");
  const [python = ""] = await readdir(lib);
  return join(lib, python, "site-packages");
}
