import { statements } from "@/lib/notebook/python-lines";
import type { CellRole } from "@/lib/notebook/run";
import type { Cell } from "@/lib/notebook/types";
import type { RebuiltCell, RebuiltNotebook, Repair } from "../types";
import type { CheckNames } from "./checks";
import { statementPrints } from "./fingerprint";
import { bannersOf, hasBlock } from "./markers";
import { isUnchanged, type Slot } from "./match";
import { isDisabled } from "./source-cells";
import { handOver, withoutTests } from "./split";

const codeCell = (id: string, source: string, role: CellRole, hideCode: boolean): RebuiltCell => ({
  id,
  type: "code",
  source,
  metadata: { hide_code: hideCode },
  role,
  secret: false,
});

/** A student may fold away the code of their prose, but not the code that is to be marked. */
const hidesProse = ({ source, metadata }: Cell): boolean =>
  metadata.hide_code === true && source.startsWith("mo.md(");

/** Every rebuilt cell is run, so one that must not be is shown as comments. */
export const commentedOut = (reason: string, code: string): string =>
  [reason, ...code.split("\n")].map((line) => `# ${line}`.trimEnd()).join("\n");

export const DISABLED = "This cell is disabled, so it was not run:";

export const addedCell = (cell: Cell, source: string): RebuiltCell =>
  codeCell(`added-${cell.id}`, source, "added", source === cell.source && hidesProse(cell));

const instructorCell = (id: string, source: string, role: CellRole, like: Cell): RebuiltCell => ({
  ...codeCell(id, source, role, like.metadata.hide_code === true),
  secret: hasBlock(source, "HIDDEN TESTS"),
});

function nameOf({ kind, number, cell }: Slot): string {
  const isMarks = bannersOf(cell.source).includes("MARKS");
  const what = { editable: "answer", test: "check", provided: isMarks ? "marks" : "provided" }[
    kind
  ];
  return `The ${what} cell (cell ${number} of the source)`;
}

function repair(slot: Slot, kind: Repair["kind"], happened: string): Repair {
  return { kind, message: `${nameOf(slot)} ${happened}.`, cellId: slot.cell.id };
}

function placementRepairs(slot: Slot): Repair[] {
  const { theirs, cell, released, kind } = slot;
  if (theirs) {
    const wasDisabled = isDisabled(theirs) && !isDisabled(cell);
    return wasDisabled ? [repair(slot, "metadata", "was disabled, and was run all the same")] : [];
  }
  if (kind === "editable") {
    return [repair(slot, "missing", "was missing, so the release's stub stands in for it")];
  }
  const hadCode = statementPrints(released).length > 0;
  return hadCode ? [repair(slot, "reinserted", "was missing, and was put back")] : [];
}

/** What is worth keeping of a protected cell that the student changed: an import, or an answer. */
function studentsCopy({ kind, tests, theirs }: Slot, names: CheckNames): RebuiltCell[] {
  if (!theirs) return [];
  const code = kind === "test" ? withoutTests(theirs.source, tests, names).rest : theirs.source;
  if (kind === "test" && statements(code).length === 0) return [];
  return [addedCell(theirs, isDisabled(theirs) ? commentedOut(DISABLED, code) : code)];
}

export function restoreProtected(slot: Slot, names: CheckNames): RebuiltNotebook {
  const { cell, kind, released, theirs } = slot;
  const restored = isDisabled(cell)
    ? instructorCell(cell.id, commentedOut(DISABLED, released), "provided", cell)
    : instructorCell(cell.id, cell.source, kind === "test" ? "test" : "provided", cell);
  if (!theirs || isUnchanged(slot)) return { cells: [restored], repairs: placementRepairs(slot) };
  const copy = studentsCopy(slot, names);
  const kept = copy.length > 0 ? "; the student's version is kept beside it" : "";
  return {
    // A check goes after whatever the student wrote into it, which may be their answer.
    cells: kind === "test" ? [...copy, restored] : [restored, ...copy],
    repairs: [repair(slot, "restored", `was changed, and was restored${kept}`)],
  };
}

export function keepAnswer(slot: Slot, names: CheckNames): RebuiltNotebook {
  const { cell, released, tests, testId, theirs } = slot;
  const code = theirs?.source ?? released;
  const role = !theirs || isUnchanged(slot) ? "starter" : "answer";
  const repairs = placementRepairs(slot);
  if (!tests) {
    return { cells: [codeCell(cell.id, code, role, hidesProse(theirs ?? cell))], repairs };
  }
  const { rest, intact } = withoutTests(code, tests, names);
  const parts = handOver(rest, tests, cell.id);
  if (!intact) repairs.push(repair(slot, "restored", "had its check changed, which was restored"));
  return {
    cells: [
      codeCell(cell.id, parts.answer, role, false),
      instructorCell(testId, parts.tests, "test", cell),
    ],
    repairs,
  };
}
