import { layoutOf } from "@/lib/notebook/marimo-cell";
import { definedNames } from "@/lib/notebook/python-names";
import type { Cell } from "@/lib/notebook/types";
import { type Alignable, alignCells } from "../align";
import { type CheckNames, writtenLabels } from "./checks";
import { fingerprint } from "./fingerprint";
import type { SourceCell, SourceCells } from "./source-cells";
import { releasedCode, releasedForms } from "./stub";

/** A source cell and what became of it in a submission. */
export type Slot = SourceCell & {
  released: string;
  /** The fingerprints that the cell has when nobody has changed it. */
  pristine: Set<string>;
  theirs?: Cell;
};

function slotOf(source: SourceCell): Slot {
  const { cell, kind } = source;
  const forms = [...releasedForms(cell), ...(kind === "editable" ? [] : [cell.source])];
  return { ...source, released: releasedCode(cell), pristine: new Set(forms.map(fingerprint)) };
}

/** marimo stores no ids, but a cell's name, labels and variables outlive most edits. */
function keysOf(cell: Cell, code: string, names: CheckNames, withVariables: boolean): string[] {
  const { name } = layoutOf(cell);
  return [
    ...(name === "_" || name === "__" ? [] : [`cell ${name}`]),
    ...[...(withVariables ? definedNames(code) : [])].map((variable) => `variable ${variable}`),
    ...new Set(writtenLabels(code, names).map((label) => `label ${label}`)),
  ];
}

const kindOf = (code: string): string => (/^mo\.md\(/m.test(code) ? "prose" : "code");

/** Another version's release of a cell, or the source's own, is compared as if it were ours. */
function spellings(slots: Slot[]): (print: string) => string {
  const pairs = slots.flatMap(({ cell, released, pristine }) =>
    [...pristine, fingerprint(cell.source)].map((print) => ({
      print,
      ours: fingerprint(released),
    })),
  );
  const meanings = Map.groupBy(pairs, ({ print }) => print);
  return (print) => {
    const [only, rival] = new Set(meanings.get(print)?.map(({ ours }) => ours));
    return only !== undefined && rival === undefined ? only : print;
  };
}

/** All that matching needs of the source, which is the same for every submission. */
export function templateOf({ cells, names }: SourceCells) {
  const slots = cells.map(slotOf);
  const ours = slots.map(
    ({ cell, kind, released }): Alignable => ({
      text: fingerprint(released),
      keys: keysOf(cell, released, names, kind === "editable"),
      kind: kindOf(released),
      fixed: kind !== "editable",
    }),
  );
  return { cells, names, slots, ours, asOurs: spellings(slots) };
}

export type Template = ReturnType<typeof templateOf>;

export function matchCells({ names, slots, ours, asOurs }: Template, submitted: Cell[]): Slot[] {
  const matches = alignCells(
    ours,
    submitted.map((cell) => ({
      text: asOurs(fingerprint(cell.source)),
      keys: keysOf(cell, cell.source, names, true),
      kind: kindOf(cell.source),
    })),
  );
  return slots.map((slot, index) => ({ ...slot, theirs: submitted[matches[index]?.index ?? -1] }));
}

export const isUnchanged = ({ pristine, theirs }: Slot): boolean =>
  theirs !== undefined && pristine.has(fingerprint(theirs.source));
