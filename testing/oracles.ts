import { join } from "node:path";
import { ensureTools } from "./tools";

export const ORACLES = [
  "nbgrader==0.9.6",
  "mograder==0.3.16",
  "marimo==0.26.1",
  "ipykernel",
  "numpy",
];

/** The bin folder of an environment that holds the real nbgrader and mograder, from PyPI. */
export async function oracleBinDir(): Promise<string> {
  return join(await ensureTools(ORACLES), "bin");
}
