import { tidyText } from "@/lib/dialects/align";
import { liftStubs } from "@/lib/dialects/nbgrader/lift-stubs";
import { orderCells } from "@/lib/dialects/nbgrader/order";
import { obeySkipTag, restore } from "@/lib/dialects/nbgrader/restore";
import { type Entry, isUnchanged, repairOf } from "@/lib/dialects/nbgrader/slots";
import type { RebuiltCell, RebuiltNotebook, Repair } from "@/lib/dialects/types";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { secretFlagger } from "./conceal";
import { cellsHandedIn } from "./handed-in";
import { splitHeader } from "./header";
import { answerIdOf, hiddenTestsIn, isJoint, splitSaved, splitSource, testOf } from "./joint-cells";
import { match } from "./match";
import { allPartsOf, partsOf } from "./parts";
import { readyToRun } from "./run-text";
import { type Slot, slotsOf } from "./slots";

/**
 * Nothing stops a student from adding an import to a provided cell, or merging an answer with its
 * test. Such a cell runs as their own, and the instructor's runs after it.
 */
function withOwnVersions(entries: Entry[], holdsAnswer: (cell: Cell) => boolean) {
  const repairs: Repair[] = [];
  const separated = entries.flatMap((entry): Entry[] => {
    const { slot, saved } = entry;
    if (!slot || saved?.type !== "code" || isUnchanged(slot, saved)) return [entry];
    if (slot.kind !== "locked" && !(slot.kind === "test" && holdsAnswer(saved))) return [entry];
    const what = "was changed; the student's version runs first, and then the original";
    repairs.push(repairOf(slot, "restored", what));
    return [{ saved }, { slot, saved: slot.released }];
  });
  return { entries: separated, repairs };
}

function restoreJoint(cell: RebuiltCell, slot: Slot): RebuiltNotebook {
  const { part } = slot;
  const { head, tail } = splitSaved(cell.source, part);
  const released = splitSaved(part.visible, part);
  const essence = (code: string) => tidyText(splitHeader(code).body);
  const role = essence(head) === essence(released.head) ? "starter" : "answer";
  const answer: RebuiltCell = { ...cell, id: answerIdOf(part), source: head, role };
  const test: RebuiltCell = { ...cell, source: testOf(part), role: "test", metadata: {} };
  const originals = [released.tail, splitSource(part.visible).tail].map(tidyText);
  if (originals.includes(tidyText(tail))) return { cells: [answer, test], repairs: [] };
  const aside = restore({ saved: { ...cell, id: `${cell.id}:test`, type: "raw", source: tail } });
  const what = "had its test changed; that is shown and was not run, and the source's was";
  return {
    cells: [answer, ...(tail.trim() ? aside.cells : []), test],
    repairs: [repairOf(slot, "restored", what)],
  };
}

/** The instructor's code in an answer cell runs after it, as a cell of its own. */
function restoreEntry(entry: Entry, slots: Slot[]): RebuiltNotebook {
  const restored = restore(entry);
  const [slot, cell] = [slots[entry.slot?.index ?? -1], restored.cells[0]];
  if (slot?.part.kind !== "answer" || !cell) return restored;
  if (cell.type !== "code") {
    if (cell.role !== "answer" || cell.source !== slot.part.solved) return restored;
    const what = "is the model answer word for word, which jupygrader leaves in its releases";
    return { ...restored, repairs: [...restored.repairs, repairOf(slot, "metadata", what)] };
  }
  if (isJoint(slot.part)) {
    const { cells, repairs } = restoreJoint(cell, slot);
    return { cells, repairs: [...restored.repairs, ...repairs] };
  }
  const source = hiddenTestsIn(slot.source.source);
  if (!source) return restored;
  const id = `${cell.id}-hidden:`;
  return { ...restored, cells: [cell, { ...cell, id, source, role: "provided", metadata: {} }] };
}

export function rebuild(source: Notebook, submitted: Notebook): RebuiltNotebook {
  const parts = partsOf(source);
  const slots = slotsOf(parts);
  const matched = match(slots, cellsHandedIn(submitted.cells, allPartsOf(source)));
  const separated = withOwnVersions(matched.entries, matched.holdsAnswer);
  const ordered = orderCells(slots, separated.entries);
  const lifted = liftStubs(slots, ordered.entries);
  const restored = lifted.entries.map((entry) => restoreEntry(entry, slots));
  const cells = restored.flatMap((step) => step.cells).map(obeySkipTag);
  return {
    cells: readyToRun(cells.map(secretFlagger(allPartsOf(source))), parts),
    repairs: [...restored, matched, separated, ordered, lifted].flatMap((step) => step.repairs),
  };
}
