import type { NotebookQuestion } from "@/lib/dialects/types";
import { UserError } from "@/lib/errors";
import type { Notebook } from "@/lib/notebook/types";
import { caseIn, withPointsIn } from "./header";
import { partsOf } from "./parts";

export function withPoints(source: Notebook, { name }: NotebookQuestion, max: number): Notebook {
  if (!Number.isFinite(max) || max < 0) throw new UserError("Points are a number from 0 up.");
  const part = partsOf(source).find((each) => each.case?.question === name);
  if (!part) throw new UserError(`The source has no test case "${name}".`, "not_found");
  // An encoded cell stays encoded, unless its variables are in the encoded part.
  const text = caseIn(part.written.source) ? part.written.source : part.cell.source;
  const changed = { ...part.written, source: withPointsIn(text, max) };
  return { ...source, cells: source.cells.with(part.number - 1, changed) };
}
