import { isBlank } from "@/lib/notebook/python-lines";
import { definedNames } from "@/lib/notebook/python-names";
import type { Cell, Notebook } from "@/lib/notebook/types";
import type { RebuiltNotebook } from "../types";
import { fingerprint } from "./fingerprint";
import { bannersOf } from "./markers";
import { matchCells, type Template, templateOf } from "./match";
import { inOrder } from "./order";
import { addedCell, commentedOut, DISABLED, keepAnswer, restoreProtected } from "./restore";
import { rivalRepairs, yieldToAddedAnswers } from "./rivals";
import { isDisabled, type SourceCell, sourceCellsOf, withoutSubmitForm } from "./source-cells";

const GRADING_BANNERS = ["VERIFICATION SUMMARY", "MARKER FEEDBACK", "GTA FEEDBACK"];

const hasGradingBanner = ({ source }: Cell): boolean =>
  bannersOf(source).some((banner) => GRADING_BANNERS.includes(banner));

/** Cells that imitate those mograder adds when it grades, unless they also hold an answer. */
function pastedGradingCells(submitted: Cell[], cells: SourceCell[]): Set<Cell> {
  const ours = new Set(cells.map(({ cell }) => cell.source));
  const answerNames = new Set(
    cells.flatMap(({ cell, kind }) => (kind === "editable" ? [...definedNames(cell.source)] : [])),
  );
  return new Set(
    submitted.filter(
      (cell) =>
        hasGradingBanner(cell) &&
        !ours.has(cell.source) &&
        definedNames(cell.source).isDisjointFrom(answerNames),
    ),
  );
}

function silencePasted(cell: Cell): RebuiltNotebook {
  const reason = "This cell imitates a marker's, so it was not run:";
  const silenced = addedCell(cell, commentedOut(reason, cell.source));
  const message =
    "A cell that imitates mograder's marks or feedback was not run, and earns nothing.";
  return { cells: [silenced], repairs: [{ kind: "metadata", message, cellId: silenced.id }] };
}

function keepAdded(cell: Cell, released: Map<string, SourceCell>): RebuiltNotebook {
  const original = released.get(fingerprint(cell.source));
  if (original) {
    const message = `A second copy of cell ${original.number} of the source was left out.`;
    return { cells: [], repairs: [{ kind: "duplicate", message, cellId: original.cell.id }] };
  }
  const source = isDisabled(cell) ? commentedOut(DISABLED, cell.source) : cell.source;
  return { cells: [addedCell(cell, source)], repairs: [] };
}

const templates = new WeakMap<Notebook, Template>();

export function rebuild(source: Notebook, submitted: Notebook): RebuiltNotebook {
  const template = templates.get(source) ?? templateOf(sourceCellsOf(source));
  templates.set(source, template);
  const { names } = template;
  const theirs = withoutSubmitForm(submitted.cells).filter((cell) => !isBlank(cell.source));
  const pasted = pastedGradingCells(theirs, template.cells);
  const slots = matchCells(
    template,
    theirs.filter((cell) => !pasted.has(cell)),
  );
  const released = new Map(
    slots.flatMap((slot) => [...slot.pristine].map((print) => [print, slot])),
  );

  const parts = inOrder(slots, theirs).map((item) => {
    if ("id" in item) return pasted.has(item) ? silencePasted(item) : keepAdded(item, released);
    return item.kind === "editable" ? keepAnswer(item, names) : restoreProtected(item, names);
  });
  const cells = yieldToAddedAnswers(
    parts.flatMap((part) => part.cells),
    slots,
  );
  // The student's version of a restored cell is bound to repeat its names.
  const copies = new Set(slots.flatMap(({ theirs }) => (theirs ? addedCell(theirs, "").id : [])));
  const repairs = [...parts.flatMap((part) => part.repairs), ...rivalRepairs(cells, slots, copies)];
  return { cells, repairs };
}
