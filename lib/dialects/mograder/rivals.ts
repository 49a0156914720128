import { statements } from "@/lib/notebook/python-lines";
import { bindingsOf, definedNames, isDefinition } from "@/lib/notebook/python-names";
import type { RebuiltCell, Repair } from "../types";
import { fingerprintOf, statementPrints } from "./fingerprint";
import { withoutHiddenTests } from "./markers";
import type { Slot } from "./match";
import { isDisabled } from "./source-cells";

/** Whether an answer gives these names nothing but the placeholders that it was released with. */
function leavesUnanswered(code: string, released: string, names: Set<string>): boolean {
  const stub = new Set(statementPrints(released));
  return statements(code)
    .filter((statement) => bindingsOf(statement).some((name) => names.has(name)))
    .every(
      (statement) =>
        stub.has(fingerprintOf(statement.tokens)) &&
        (isDefinition(statement) || ["None", "..."].includes(statement.tokens.at(-1)?.text ?? "")),
    );
}

/**
 * An answer cell outranks an added one. It gives way where the added cell holds the real answer:
 * the student disabled it, or changed it without filling in the names that the two share.
 */
export function yieldToAddedAnswers(cells: RebuiltCell[], slots: Slot[]): RebuiltCell[] {
  const slotOf = new Map(slots.map((slot) => [slot.cell.id, slot]));
  const added = new Set(
    cells.flatMap(({ role, source }) => (role === "added" ? [...definedNames(source)] : [])),
  );
  return cells.map((cell) => {
    const { theirs, released = "" } = slotOf.get(cell.id) ?? {};
    if (cell.role !== "answer" || !theirs) return cell;
    const shared = definedNames(cell.source).intersection(added);
    const yields =
      shared.size > 0 && (isDisabled(theirs) || leavesUnanswered(cell.source, released, shared));
    return yields ? { ...cell, role: "starter" } : cell;
  });
}

function definers<T>(items: T[], codeOf: (item: T) => string): Map<string, T[]> {
  const pairs = items.flatMap((item) =>
    [...definedNames(codeOf(item))].map((name) => ({ name, item })),
  );
  const groups = [...Map.groupBy(pairs, ({ name }) => name)];
  return new Map(groups.map(([name, group]) => [name, group.map(({ item }) => item)]));
}

const isInstructors = ({ role }: RebuiltCell): boolean => role === "test" || role === "provided";

function verdictAmong(rivals: RebuiltCell[]): string {
  if (rivals.some(isInstructors)) return "the instructor's definition was used";
  return rivals.some(({ role }) => role === "answer")
    ? "the definition in the answer cell was used"
    : "the student's last definition was used";
}

/** Tells the marker of the names that marimo would have refused as defined twice. */
export function rivalRepairs(cells: RebuiltCell[], slots: Slot[], reported: Set<string>): Repair[] {
  const inSource = definers(slots, ({ cell }) => cell.source);
  const unreported = cells.filter(({ id }) => !reported.has(id));
  return [...definers(unreported, ({ source }) => withoutHiddenTests(source))].flatMap(
    ([name, rivals]): Repair[] => {
      const isSplitCell = rivals.length === 2 && rivals[1]?.id === `${rivals[0]?.id}-checks`;
      if (rivals.length < 2 || isSplitCell || (inSource.get(name)?.length ?? 0) > 1) return [];
      const message = `${name} is defined in ${rivals.length} cells; ${verdictAmong(rivals)}.`;
      const cellId = rivals.findLast((cell) => !isInstructors(cell))?.id;
      return [{ kind: "duplicate", message, cellId }];
    },
  );
}
