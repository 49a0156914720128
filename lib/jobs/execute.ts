import { kernelHints } from "@/lib/dialects/nbgrader/kernel-hints";
import type { SourceNotebook } from "@/lib/dialects/source";
import type { RebuiltNotebook } from "@/lib/dialects/types";
import { runNotebook } from "@/lib/execution/run-notebook";
import type { RunRequest } from "@/lib/execution/types";
import type { NotebookRun } from "@/lib/notebook/run";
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

export function execute(
  { path, language, notebook }: SourceNotebook,
  rebuilt: RebuiltNotebook,
  { inSlot = (run) => run(), ...setting }: Conditions & Pick<RunRequest, "files" | "environment">,
): Promise<NotebookRun> {
  const cells = rebuilt.cells
    .filter((cell) => cell.type === "code")
    .map(({ id, source, role }) => ({ id, source, role }));
  const requirements = [...setting.environment.requirements, ...(setting.packages ?? [])];
  return inSlot(() =>
    runNotebook({
      ...setting,
      environment: { requirements },
      format: notebook.format,
      path,
      language,
      ...kernelHints(notebook),
      cells,
    }),
  );
}
