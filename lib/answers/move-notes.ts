import type { Note } from "@/lib/marks/judgement";
import type { PlacedCell } from "./cells";

export type Notebooks = { path: string; cells: Pick<PlacedCell, "id" | "role" | "source">[] }[];

const onlyIndex = (lines: string[], text: string): number =>
  lines.indexOf(text) === lines.lastIndexOf(text) ? lines.indexOf(text) : -1;

function moveNote(note: Note, from: Notebooks, to: Notebooks): Note | undefined {
  const cellsIn = (all: Notebooks) => all.find(({ path }) => path === note.notebook)?.cells ?? [];
  const old = cellsIn(from).find(({ id }) => id === note.cellId);
  if (!old) return undefined;
  // An added cell's id may be random, or its position, so it is known by its text.
  const fits = cellsIn(to).filter(({ id, role, source }) =>
    old.role === "added" ? role === "added" && source === old.source : id === old.id,
  );
  const cell = fits.find(({ id }) => id === old.id) ?? fits[0];
  if (!cell) return undefined;
  if (note.line === null || cell.source === old.source) return { ...note, cellId: cell.id };
  const linesOf = (source: string) => source.split("\n").map((line) => line.trim());
  const text = linesOf(old.source)[note.line - 1];
  const isTelling = text && onlyIndex(linesOf(old.source), text) >= 0;
  const at = isTelling ? onlyIndex(linesOf(cell.source), text) : -1;
  return at < 0 ? undefined : { ...note, cellId: cell.id, line: at + 1 };
}

/** The notes whose cell, and very line, the other submission has too, anchored there. */
export const moveNotes = (notes: Note[], from: Notebooks, to: Notebooks): Note[] =>
  notes.flatMap((note) => moveNote(note, from, to) ?? []);
