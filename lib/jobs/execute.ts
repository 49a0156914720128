import { kernelHints } from "@/lib/dialects/nbgrader/kernel-hints";
import type { SourceNotebook } from "@/lib/dialects/source";
import type { RebuiltNotebook } from "@/lib/dialects/types";
import { packagesFor } from "@/lib/execution/environment";
import { librariesOf } from "@/lib/execution/imports";
import { type EngineRun, runNotebook } from "@/lib/execution/run-notebook";
import type { EngineChoice, RunRequest } from "@/lib/execution/types";
import type { NamedBytes } from "@/lib/notebook/types";
import type { RunnableSource } from "./runnable-source";
import type { InSlot } from "./slots";

export type Conditions = Pick<
  RunRequest,
  "limits" | "trusted" | "signal" | "kernel" | "network"
> & {
  /** Requirements to install as well as the source's own. */
  packages?: string[];
  /** A worker holds more jobs than it has slots, so every notebook must run through this. */
  inSlot?: InSlot;
};

/** One notebook as it is to run, and the files beside it. */
type Work = { source: SourceNotebook; rebuilt: RebuiltNotebook; files: NamedBytes[] };

const codeOf = <Cell extends { type: string }>(cells: Cell[]) =>
  cells.filter((cell) => cell.type === "code");

export function requestFor(
  { environment, support }: RunnableSource,
  { source: { path, language, notebook }, rebuilt, files }: Work,
  { packages = [], inSlot, ...conditions }: Conditions,
  engine: EngineChoice["name"],
): RunRequest {
  // A test that is encoded in the source can be read only here.
  const decoded = rebuilt.cells.filter(({ role, runs }) => role === "test" && runs);
  const sourceCode = codeOf([...notebook.cells, ...decoded]).map(({ source }) => source);
  // A source that names no packages relies on the default ones, so extras must not replace those.
  const own = packages.length > 0 ? packagesFor(environment) : environment.requirements;
  return {
    ...{ ...conditions, format: notebook.format, path, language, files, ...kernelHints(notebook) },
    environment: { requirements: [...own, ...packages] },
    cells: codeOf(rebuilt.cells).map(({ id, source, runs = source, role }) => ({
      id,
      source: runs,
      role,
    })),
    preload: engine === "warm" ? librariesOf(sourceCode, support) : undefined,
  };
}

export const execute = (request: RunRequest, { inSlot }: Conditions): Promise<EngineRun> =>
  inSlot ? inSlot(() => runNotebook(request)) : runNotebook(request);
