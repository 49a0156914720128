import type { Slot as NbgraderSlot } from "@/lib/dialects/nbgrader/slots";
import type { Cell } from "@/lib/notebook/types";
import type { Part } from "./parts";
import { releaseCell } from "./release";

/** A cell of the assignment in the form that nbgrader's matching and ordering work on. */
export type Slot = NbgraderSlot & { part: Part };

const FLAGS = {
  test: { grade: true },
  answer: { solution: true },
  manual: { solution: true, grade: true },
  task: { task: true },
  locked: { locked: true },
  plain: {},
};

function kindOf({ kind, case: found }: Part): Slot["kind"] {
  if (kind === "answer") return found?.isManual ? "manual" : "answer";
  if (kind === "provided") return found ? "task" : "locked";
  return kind === "test" ? "test" : "plain";
}

/** The metadata that nbgrader would have given this cell. It is never released. */
export function markupFor(part: Part): Cell["metadata"] {
  const kind = kindOf(part);
  const id = part.case?.question ?? `cell:${part.cell.id}`;
  return kind === "plain" ? {} : { nbgrader: { ...FLAGS[kind], grade_id: id } };
}

export const slotsOf = (parts: Part[]): Slot[] =>
  parts.map((part, index) => {
    const released = releaseCell(part);
    const markup = markupFor(part);
    return {
      ...{ part, index, kind: kindOf(part) },
      // Repairs name a marked cell by its id, and any other by its number.
      source: { ...part.cell, metadata: part.case ? markup : {} },
      released: {
        ...released,
        source: part.visible,
        metadata: { ...released.metadata, ...markup },
      },
    };
  });
