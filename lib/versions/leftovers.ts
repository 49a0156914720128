import { tidyText } from "@/lib/dialects/align";
import { fingerprint } from "@/lib/dialects/mograder/fingerprint";
import { commentedOut } from "@/lib/dialects/mograder/restore";
import type { SourceNotebook } from "@/lib/dialects/source";
import type { RebuiltSubmission } from "@/lib/dialects/submission";
import type { RebuiltCell } from "@/lib/dialects/types";
import { type Names, namesFor } from "@/lib/release-run/names";

type Rebuilt = RebuiltSubmission["notebooks"][number];

const NOT_RUN = "The instructor has since changed or removed this cell, so it was not run:";

/** Lines that bring in names which cannot be listed. */
const WILDCARDS = /^(?:from \S+ import \*|(?:library|require|source)\(|using |%run ).*/gm;

const textOf = ({ notebook }: SourceNotebook, cell: RebuiltCell): string =>
  notebook.format === "marimo" ? fingerprint(cell.source) : tidyText(cell.source);

export const isAddedCode = ({ role, type }: RebuiltCell) => role === "added" && type === "code";

export const isInstructors = ({ role }: RebuiltCell) => role === "test" || role === "provided";

const textsIn = ({ notebooks }: RebuiltSubmission, isWanted: (cell: RebuiltCell) => boolean) =>
  new Set(
    notebooks.flatMap(({ source, rebuilt }) =>
      rebuilt.cells.filter(isWanted).map((cell) => textOf(source, cell)),
    ),
  );

/**
 * The tests and locked cells of an earlier release that would now pass for a student's own code.
 * Both arguments are that release, untouched: rebuilt on its own version, and on the new one.
 */
export const leftoversOf = (then: RebuiltSubmission, now: RebuiltSubmission): Set<string> =>
  textsIn(now, isAddedCode).difference(textsIn(then, (cell) => !isInstructors(cell)));

/** Whether the student's code may use a name that, when it runs, only this cell has defined. */
function isReliedOn(cell: RebuiltCell, before: RebuiltCell[], after: RebuiltCell[], names: Names) {
  const isElsewhere = (line: string) => [...before, ...after].some((c) => c.source.includes(line));
  if (cell.source.match(WILDCARDS)?.some((line) => !isElsewhere(line))) return true;
  let open = names.defined(cell.source);
  for (const { source } of before) open = open.difference(names.defined(source));
  for (const other of [...after, ...before]) {
    if (open.size === 0) break;
    if (isInstructors(other)) open = open.difference(names.defined(other.source));
    else if (!open.isDisjointFrom(names.used(other.source))) return true;
  }
  return false;
}

function silenced({ runs: _, ...cell }: RebuiltCell, { notebook }: SourceNotebook): RebuiltCell {
  return notebook.format === "marimo"
    ? { ...cell, source: commentedOut(NOT_RUN, cell.source) }
    : { ...cell, type: "raw", source: `${NOT_RUN}\n${cell.source}` };
}

/** An old test or setup cell that ran beside the new ones would change the data that they see. */
export function silenceLeftovers({ source, rebuilt }: Rebuilt, leftovers: Set<string>): Rebuilt {
  const code = rebuilt.cells.filter(({ type }) => type === "code");
  const idle = new Set(
    code.filter((cell) => isAddedCode(cell) && leftovers.has(textOf(source, cell))),
  );
  const running = (cells: RebuiltCell[]) => cells.filter((cell) => !idle.has(cell));
  // From the end, as one that must run may itself rely on an earlier one.
  for (const cell of [...idle].reverse()) {
    const at = code.indexOf(cell);
    const [before, after] = [running(code.slice(0, at)), running(code.slice(at + 1))];
    if (isReliedOn(cell, before, after, namesFor(source.language))) idle.delete(cell);
  }
  const cells = rebuilt.cells.map((cell) => (idle.has(cell) ? silenced(cell, source) : cell));
  return { source, rebuilt: { ...rebuilt, cells } };
}
