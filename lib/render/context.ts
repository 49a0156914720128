import type { ShownCell } from "@/lib/dialects/types";
import type { MimeBundle } from "@/lib/notebook/types";
import { findMaths } from "./math-spans";
import { type Macros, takeDefinitions } from "./tex-macros";
import type { ShownNotebook } from "./types";

/** What a cell may still use. These count work, not time, so the same data gives the same bytes. */
type Budget = {
  /** Elements and JSON values. */
  nodes: number;
  frames: number;
  /** Characters, as are the rest. */
  markup: number;
  text: number;
  tex: number;
  images: number;
};

export type Context = {
  images: Record<string, string>;
  attachments: Record<string, MimeBundle>;
  macros: Macros;
  budget: Budget;
};

const CELL_BUDGET: Budget = {
  nodes: 30_000,
  frames: 8,
  markup: 2_000_000,
  text: 200_000,
  tex: 30_000,
  images: 16_000_000,
};

// A few bytes of source can ask for a large formula or picture, so the cells that ask share a total.
const NOTEBOOK_TEX = 400_000;
const NOTEBOOK_IMAGES = 64_000_000;
const ASKS_FOR_TEX = /\$|\\[([a-z]|marimo-tex/;
const ASKS_FOR_IMAGE = /!\[|<img|u003cimg/i;

export function spend(context: Context, kind: keyof Budget, amount: number): boolean {
  if (amount > context.budget[kind]) return false;
  context.budget[kind] -= amount;
  return true;
}

/** Embedded pictures have a budget of their own. */
export const lengthWithoutPictures = (text: string): number =>
  text.replace(/;base64,[\w+/=]+/g, "").length;

/** For text that belongs to no notebook. */
export const emptyContext = (): Context => ({
  images: {},
  attachments: {},
  macros: new Map(),
  budget: { ...CELL_BUDGET },
});

const textsOf = (cell: ShownCell): string[] => [
  cell.source,
  ...(cell.choices ?? []).map(({ text }) => text),
  ...cell.outputs.flatMap((output) => ("data" in output ? Object.values(output.data) : [])),
];

const asksFor = (pattern: RegExp, cell: ShownCell) =>
  textsOf(cell).some((text) => pattern.test(text));

function survey({ cells }: ShownNotebook) {
  const share = (total: number, pattern: RegExp) =>
    Math.floor(total / Math.max(1, cells.filter((cell) => asksFor(pattern, cell)).length));
  // As in Jupyter, a macro defined in one Markdown cell holds in the others.
  const macros: Macros = new Map();
  for (const cell of cells.filter(({ type }) => type === "markdown")) {
    for (const { tex } of findMaths(cell.source.slice(0, CELL_BUDGET.text))) {
      takeDefinitions(tex, macros);
    }
  }
  return {
    macros,
    tex: Math.min(CELL_BUDGET.tex, share(NOTEBOOK_TEX, ASKS_FOR_TEX)),
    images: Math.min(CELL_BUDGET.images, share(NOTEBOOK_IMAGES, ASKS_FOR_IMAGE)),
  };
}

const surveys = new WeakMap<ShownNotebook, ReturnType<typeof survey>>();

export function cellContext(cell: ShownCell, notebook: ShownNotebook): Context {
  const shared = surveys.get(notebook) ?? survey(notebook);
  surveys.set(notebook, shared);
  const attachments = cell.attachments ?? {};
  const ownSize = [...textsOf(cell), ...Object.values(attachments).flatMap(Object.values)].reduce(
    (sum: number, text: string) => sum + text.length,
    0,
  );
  return {
    images: notebook.images,
    attachments,
    macros: new Map(shared.macros),
    budget: {
      ...CELL_BUDGET,
      tex: shared.tex,
      images: 1000 + 4 * ownSize + (asksFor(ASKS_FOR_IMAGE, cell) ? shared.images : 0),
    },
  };
}
