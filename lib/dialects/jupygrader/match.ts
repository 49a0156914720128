import { type Alignable, alignCells } from "@/lib/dialects/align";
import { matchCells } from "@/lib/dialects/nbgrader/match";
import { type Entry, isUnchanged, repairOf, textOf } from "@/lib/dialects/nbgrader/slots";
import type { Repair } from "@/lib/dialects/types";
import { isPositionalId } from "@/lib/notebook/ipynb";
import type { Cell } from "@/lib/notebook/types";
import type { Saved } from "./handed-in";
import { type Case, caseIn, withPointsIn } from "./header";
import { solutionsIn } from "./regions";
import { markupFor, type Slot } from "./slots";

const definitionsIn = (code: string): Set<string> =>
  new Set(code.match(/(?<=^(?:def|class) )\w+/gm));

/** Gives the test of whether a cell holds an answer, even if a test was pasted or merged into it. */
function answerFinder(slots: Slot[]): (cell: Cell) => boolean {
  const answers = slots.filter(({ kind }) => kind === "answer");
  const ids = new Set(answers.flatMap(({ part }) => (part.case ? [] : part.cell.id)));
  const codeOf = (some: Slot[]) => some.map(({ source }) => source.source).join("\n");
  const exercises = definitionsIn(codeOf(answers)).difference(
    definitionsIn(codeOf(slots.filter(({ kind }) => kind === "test"))),
  );
  return (cell) =>
    (ids.has(cell.id) && !isPositionalId(cell.id)) ||
    solutionsIn(cell).length > 0 ||
    !definitionsIn(cell.source).isDisjointFrom(exercises);
}

function alignable({ id, source }: Cell, { name }: Case): Alignable {
  const keys = [`name ${name}`, ...(isPositionalId(id) ? [] : [`cell ${id}`])];
  return { text: source, keys, fixed: true };
}

/** `isWork` says that the student's answer may be in it, so that it is theirs to run. */
type Claim = { cell: Saved; found: Case; isWork: boolean };

/** The slot of each cell that calls itself a test case, where it has one. */
function assignCases(slots: Slot[], claims: Claim[]): Map<Cell, Slot> {
  const assigned = new Map<Cell, Slot>();
  const assign = (kinds: Slot["kind"][], candidates: Claim[]) => {
    const ours = slots.flatMap((slot) =>
      slot.part.case && kinds.includes(slot.kind) ? { slot, found: slot.part.case } : [],
    );
    const theirs = candidates.filter(({ cell }) => !assigned.has(cell));
    const matches = alignCells(
      ours.map(({ slot, found }) => alignable(slot.released, found)),
      theirs.map(({ cell, found }) => alignable(cell, found)),
    );
    ours.forEach(({ slot }, at) => {
      const claim = theirs[matches[at]?.index ?? -1];
      if (claim) assigned.set(claim.cell, slot);
    });
  };
  const named = (kind: Slot["kind"]) =>
    new Set(slots.flatMap((slot) => (slot.kind === kind ? (slot.part.case?.name ?? []) : [])));
  const [joint, manual] = [named("answer"), named("manual")];
  assign(
    ["answer"],
    claims
      .filter(({ found, isWork }) => isWork || joint.has(found.name))
      .filter(({ found }) => !found.isManual),
  );
  assign(
    ["manual", "task"],
    claims.filter(({ found, isWork }) => found.isManual || (isWork && manual.has(found.name))),
  );
  assign(
    ["test"],
    claims.filter(({ isWork }) => !isWork),
  );
  return assigned;
}

/** A test case in its slot's form, with a repair if it was not this version's. */
function inSlot({ cell, found }: Claim, slot: Slot, repairs: Repair[]): Cell {
  const points = slot.part.case?.points ?? 0;
  const own = { ...cell, metadata: markupFor(slot.part) };
  if (isUnchanged(slot, cell)) return own;
  if (cell.isUntouched) {
    repairs.push(repairOf(slot, "restored", "was from another version, and has been replaced"));
    return { ...own, source: slot.released.source };
  }
  if (found.points === points) return own;
  const what = `said that it is worth ${found.points}, to no effect: it is worth ${points}`;
  repairs.push(repairOf(slot, "metadata", what));
  return { ...own, source: withPointsIn(cell.source, points) };
}

/** A test case that has no slot is never run. It is kept only if the student may have written in it. */
function setAside({ cell, found }: Claim, slots: Slot[], repairs: Repair[]): Entry[] {
  const namesakes = slots.filter(({ part }) => part.case?.name === found.name);
  const isKept = !cell.isUntouched && !namesakes.some((slot) => isUnchanged(slot, cell));
  const fate = isKept ? "is shown and was not run" : "is left out";
  const [slot] = namesakes;
  // The name is the student's text, which could say who they are.
  const message = `A test case that this version does not have ${fate}.`;
  repairs.push(
    slot
      ? repairOf(slot, "duplicate", `was there in another copy or form, which ${fate}`)
      : { kind: "duplicate", message },
  );
  return isKept ? [{ saved: { ...cell, type: "raw" } }] : [];
}

/**
 * The tests, if all of them stand above the student's first answer. Their places then say nothing
 * about which answer is which.
 */
function testsOnTop(slots: Slot[], cells: Cell[], assigned: Map<Cell, Slot>): Cell[] {
  const isTest = (cell: Cell) => assigned.get(cell)?.kind === "test";
  const given = new Set(
    slots.flatMap(({ part, released }) => (part.kind === "answer" ? [] : textOf(released))),
  );
  const firstAnswer = cells.findIndex(
    (cell) => cell.type === "code" && !isTest(cell) && textOf(cell) && !given.has(textOf(cell)),
  );
  const tests = cells.filter(isTest);
  const above = slots.slice(0, Math.max(0, ...tests.map((cell) => assigned.get(cell)?.index ?? 0)));
  const needAnswer = above.some(({ kind, source }) => kind === "answer" && source.type === "code");
  return needAnswer && cells.findLastIndex(isTest) < firstAnswer ? tests : [];
}

/** The submitted cells in their order, each with its slot. Test cases go by name, id, then text. */
export function match(slots: Slot[], cells: Saved[]) {
  const holdsAnswer = answerFinder(slots);
  const ordinary = new Set(slots.flatMap((slot) => (slot.part.case ? [] : textOf(slot.released))));
  const claims = new Map<Cell, Claim>();
  for (const cell of cells) {
    const found = cell.type === "code" && !ordinary.has(textOf(cell)) && caseIn(cell.source);
    if (found) claims.set(cell, { cell, found, isWork: holdsAnswer(cell) });
  }
  const assigned = assignCases(slots, [...claims.values()]);

  const onTop = new Set(testsOnTop(slots, cells, assigned));
  const taken = new Set([...onTop].map((cell) => assigned.get(cell)?.index));

  const repairs: Repair[] = [];
  const places = cells.map((cell): { candidate?: Cell; entries: Entry[] } => {
    const [claim, slot] = [claims.get(cell), assigned.get(cell)];
    if (claim && slot) {
      const saved = inSlot(claim, slot, repairs);
      return onTop.has(cell) ? { entries: [{ slot, saved }] } : { candidate: saved, entries: [] };
    }
    if (!claim || (claim.isWork && !cell.isUntouched)) return { candidate: cell, entries: [] };
    return { entries: setAside(claim, slots, repairs) };
  });
  const matched = matchCells(
    slots,
    places.flatMap(({ candidate }) => candidate ?? []),
  );
  const entryOf = new Map(matched.entries.map((entry) => [entry.saved, entry]));
  // A cell that only looks like a test on top is the student's own.
  for (const { slot, saved } of matched.entries) {
    if (slot && saved && taken.has(slot.index)) entryOf.set(saved, { saved });
  }
  return {
    entries: places.flatMap(({ candidate, entries }) =>
      candidate ? (entryOf.get(candidate) ?? []) : entries,
    ),
    repairs: [...repairs, ...matched.repairs],
    holdsAnswer,
  };
}
