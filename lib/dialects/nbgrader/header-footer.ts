import { UserError } from "@/lib/errors";
import { readNotebook } from "@/lib/notebook/file";
import { isPositionalId } from "@/lib/notebook/ipynb";
import type { Cell, NamedBytes } from "@/lib/notebook/types";
import { COURSE_FILES } from "../course-files";
import { error } from "../problems";
import type { Problem } from "../types";
import type { Place } from "./preparation";
import type { Settings } from "./settings";

type Part = { file: string; cells: Cell[] };

export type Frame = { header?: Part; footer?: Part };

export function frameIn(files: NamedBytes[], settings: Settings) {
  const frame: Frame = {};
  const faults: Problem[] = [];
  for (const part of ["header", "footer"] as const) {
    const bytes = files.find(({ path }) => path === COURSE_FILES[part])?.bytes;
    const file = settings[part] ?? `${part}.ipynb`;
    try {
      if (bytes) frame[part] = { file, cells: readNotebook({ path: file, bytes }, "ipynb").cells };
    } catch (fault) {
      if (!(fault instanceof UserError)) throw fault;
      faults.push(error(fault.message));
    }
  }
  return { frame, faults };
}

/** The notebook's own cells keep their ids, and so do the others unless theirs are taken. */
export function framed(own: Cell[], { header, footer }: Frame): { cells: Cell[]; places: Place[] } {
  const taken = new Set(own.map(({ id }) => id));
  // A new id only counts cells, and has the form that says so.
  function added(part: Part | undefined, series: number) {
    let count = 0;
    return (part?.cells ?? []).map((cell, index) => {
      let id = isPositionalId(cell.id) ? "" : cell.id;
      while (!id || taken.has(id)) id = `cell-${series}-${++count}`;
      taken.add(id);
      return { cell: { ...cell, id }, place: { file: part?.file, cell: index + 1 } };
    });
  }
  const all = [
    ...added(header, 0),
    ...own.map((cell, index) => ({ cell, place: { cell: index + 1 } })),
    ...added(footer, 9999),
  ];
  return { cells: all.map(({ cell }) => cell), places: all.map(({ place }) => place) };
}
