import type { Notebook } from "@/lib/notebook/types";
import type { SourceProblem } from "../problems";
import type { Problem } from "../types";
import type { Autotests } from "./autotest";
import type { Settings } from "./settings";

/** Where the author finds a cell. Only a header's or footer's cell has a `file`. */
export type Place = { file?: string; cell: number };

/** What the course's settings made of a notebook. It is no part of a saved one. */
export type Preparation = {
  settings: Settings;
  /** One for each cell. */
  places: Place[];
  /** Found while preparing, and so already in the author's words. */
  problems: Problem[];
  /** Set until the source has been run to expand its AUTOTEST lines. */
  pending?: Autotests;
  /** The ids of the cells whose AUTOTEST lines are pending, or have a problem above. */
  planned: Set<string>;
  /** The ids of the cells whose AUTOTEST lines have been expanded. */
  expanded: Set<string>;
};

export type Prepared = Notebook & { preparation?: Preparation };

export const settingsOf = ({ preparation }: Prepared): Settings => preparation?.settings ?? {};

/** `number` counts from 1 in the prepared notebook. */
export const placeAt = ({ preparation }: Prepared, number: number): Place =>
  preparation?.places[number - 1] ?? { cell: number };

export function cellName(source: Prepared, number: number): string {
  const { file, cell } = placeAt(source, number);
  return file ? `cell ${cell} of ${file}` : `cell ${cell}`;
}

/** A problem in a cell of the prepared notebook, at the place where its author finds that cell. */
export const placed = (source: Prepared, path: string, problem: Problem): SourceProblem => ({
  ...problem,
  file: path,
  ...(problem.cell && placeAt(source, problem.cell)),
});

const STANDARD_MARKER = /(BEGIN|END) (SOLUTION|HIDDEN TESTS|MARK SCHEME)/g;

/** All of a notebook's problems, given those of its inspection, in its author's terms. */
export function asAuthored(source: Prepared, path: string, inspected: Problem[]): SourceProblem[] {
  const { markers = {} } = settingsOf(source);
  const reworded = inspected.map((problem) => ({
    ...problem,
    message: problem.message.replace(STANDARD_MARKER, (name) =>
      markers[name] ? `"${markers[name]}"` : name,
    ),
  }));
  const all = [...(source.preparation?.problems ?? []), ...reworded];
  return all.map((problem) => placed(source, path, problem));
}
