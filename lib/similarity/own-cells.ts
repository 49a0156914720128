import type { Veil } from "@/lib/anonymity/veil";
import { recogniseNotebooks } from "@/lib/dialects/recognise";
import type { Source } from "@/lib/dialects/source";
import { readSubmittedNotebooks } from "@/lib/dialects/submission";
import type { Cell, NamedBytes, Notebook } from "@/lib/notebook/types";
import { type Starter, starterOf, type Text } from "./fingerprint";

/** A cell that the student changed or added. `number` counts from 1 in the rebuilt notebook. */
export type OwnCell = Text & { notebook: string; id: string; number: number; isAdded: boolean };

/** `isClipped` says that some of the work was too long to compare. */
export type OwnWork = { cells: OwnCell[]; isClipped: boolean };

export type Handout = ReturnType<typeof handoutOf>;

const MAX_CELL_CHARACTERS = 20_000;
const MAX_CHARACTERS = 100_000;
const MAX_CELLS = 1000;
/** A Jupyter notebook is large for its outputs, which cost little. Any other is all source. */
const MAX_SCRIPT_BYTES = 4 * 2 ** 20;

const textOf = ({ type, source }: Cell, language: string): Text => ({
  source,
  language: type === "code" ? language.toLowerCase() : null,
});

const withoutPictures = (source: string): string => source.replace(/(;base64,)[\w+/=]+/g, "$1…");

/** Cut before it is rebuilt, since matching cells is work too. */
const clip = (notebook: Notebook): Notebook => ({
  ...notebook,
  cells: notebook.cells.slice(0, MAX_CELLS).map((cell) => ({
    ...cell,
    source: withoutPictures(cell.source).slice(0, MAX_CELL_CHARACTERS).toWellFormed(),
  })),
});

const isCut = ({ cells }: Notebook): boolean =>
  cells.length === MAX_CELLS || cells.some(({ source }) => source.length === MAX_CELL_CHARACTERS);

/** All that students were given. Some may have started from an earlier version's release. */
export function handoutOf(source: Source, earlier: Source[] = []) {
  const released = (from: Source) =>
    from.notebooks.map((original) => ({
      original,
      path: original.path,
      notebook: original.dialect.release(original.notebook, ""),
    }));
  const releases = released(source);
  const texts = [...releases, ...earlier.flatMap(released)].flatMap(({ original, notebook }) => {
    // Rebuilding may itself write into an answer's cell.
    const { cells } = original.dialect.rebuild(original.notebook, notebook);
    const given = [...notebook.cells, ...cells.filter(({ secret }) => !secret)];
    return given.map((cell) =>
      textOf({ ...cell, source: withoutPictures(cell.source) }, original.language),
    );
  });
  const starter: Starter = starterOf(texts);
  return { releases, starter };
}

/** Answers before added cells, and short before long, so that padding crowds nothing out. */
function withinBudget(cells: OwnCell[]): OwnCell[] {
  let left = MAX_CHARACTERS;
  const kept = new Set(
    cells
      .toSorted(
        (a, b) => Number(a.isAdded) - Number(b.isAdded) || a.source.length - b.source.length,
      )
      .filter(({ source }) => {
        left -= source.length;
        return left >= 0;
      }),
  );
  return cells.filter((cell) => kept.has(cell));
}

/** Undefined where no notebook of the assignment can be read. Nothing is run. */
export function ownWorkIn(
  { releases }: Handout,
  files: NamedBytes[],
  veil?: Veil,
): OwnWork | undefined {
  const { notebooks } = readSubmittedNotebooks(
    files.filter(({ path, bytes }) => /\.ipynb\b/i.test(path) || bytes.length <= MAX_SCRIPT_BYTES),
    releases,
  );
  const clipped = notebooks.map(({ path, notebook }) => ({ path, notebook: clip(notebook) }));
  const found = recogniseNotebooks(releases, clipped);
  if (found.size === 0) return undefined;
  const all = releases.flatMap(({ path, original: { dialect, notebook, language } }) => {
    const theirs = found.get(path)?.file.notebook;
    const rebuilt = theirs ? dialect.rebuild(notebook, theirs).cells : [];
    return (veil?.cells(rebuilt) ?? rebuilt).flatMap((cell, index) => {
      const isAdded = cell.role === "added";
      // Ticking the same boxes is no sign of copying.
      if (cell.choices) return [];
      if ((!isAdded && cell.role !== "answer") || cell.source.trim() === "") return [];
      return { ...textOf(cell, language), notebook: path, id: cell.id, number: index + 1, isAdded };
    });
  });
  const cells = withinBudget(all);
  const wasCut = [...found.values()].some(({ file }) => isCut(file.notebook));
  return { cells, isClipped: wasCut || cells.length < all.length };
}
