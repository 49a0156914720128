import { tidyText } from "@/lib/dialects/align";
import type { Repair } from "@/lib/dialects/types";
import { notebookLanguage } from "@/lib/notebook/ipynb";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { type CellKind, gradeIdOf, isProtected, kindOf } from "./markup";
import { settingsOf } from "./preparation";
import { hasSolution } from "./regions";
import { releaseCell } from "./release";
import type { Settings } from "./settings";
import { stubFor } from "./stubs";

/** One cell of the assignment, which every rebuilt notebook holds exactly once. */
export type Slot = {
  index: number;
  kind: CellKind;
  source: Cell;
  released: Cell;
  /** The forms that a manual answer has in a release made without the course's settings. */
  otherStubs?: Cell[];
};

/** A cell on its way into the rebuilt notebook: added if it has no slot, missing if no `saved`. */
export type Entry = { slot: Slot; saved?: Cell } | { slot?: undefined; saved: Cell };

function otherStubsOf(source: Cell, language: string, settings: Settings): Cell[] {
  const { markers, textStub, codeStubs } = settings;
  if (kindOf(source) !== "manual" || (markers ?? textStub ?? codeStubs) === undefined) return [];
  // With its markers unknown, the whole cell was taken for the solution.
  const whole = { ...source, source: stubFor(source.type, language).join("\n") };
  return [releaseCell(source, language), whole];
}

export function slotsOf(notebook: Notebook): Slot[] {
  const language = notebookLanguage(notebook);
  return notebook.cells.map((source, index) => ({
    index,
    // A solution region makes an answer of a cell that its author forgot to mark as one.
    kind: kindOf(source) === "plain" && hasSolution(source) ? "answer" : kindOf(source),
    source,
    released: releaseCell(source, language, settingsOf(notebook)),
    otherStubs: otherStubsOf(source, language, settingsOf(notebook)),
  }));
}

const tidied = new WeakMap<Cell, string>();

/** Remembered, since one huge cell may be compared with each of many copies. */
export function textOf(cell: Cell): string {
  const text = tidied.get(cell) ?? tidyText(cell.source);
  tidied.set(cell, text);
  return text;
}

/** A protected cell may also hold the source's text, as it does when the source is validated. */
export function isUnchanged(slot: Slot, saved: Cell): boolean {
  const originals = [
    slot.released,
    ...(isProtected(slot.kind) ? [slot.source] : (slot.otherStubs ?? [])),
  ];
  return originals.some((cell) => textOf(cell) === textOf(saved));
}

const NOUNS = {
  answer: "answer cell",
  manual: "answer cell",
  test: "test",
  task: "task",
  locked: "read-only cell",
};

/** A repair whose sentence is the cell's name followed by `what`. */
export function repairOf(slot: Slot, kind: Repair["kind"], what: string): Repair {
  const cellKind = kindOf(slot.source);
  const subject =
    cellKind === "plain"
      ? `Cell ${slot.index + 1} of the assignment`
      : `The ${NOUNS[cellKind]} "${gradeIdOf(slot.source)}"`;
  return { kind, message: `${subject} ${what}.`, cellId: slot.source.id };
}
