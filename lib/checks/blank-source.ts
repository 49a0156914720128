import { obfuscate } from "@/lib/dialects/jupygrader/encoding";
import { isObfuscated } from "@/lib/dialects/jupygrader/header";
import { partsOf } from "@/lib/dialects/jupygrader/parts";
import {
  asSolution,
  replaceRegions,
  solutionsIn,
  TEXT_STUB,
} from "@/lib/dialects/jupygrader/regions";
import { type BlockKind, replaceBlocks, withoutHiddenTests } from "@/lib/dialects/mograder/markers";
import { isIncluded } from "@/lib/dialects/nbgrader/file-rules";
import { isAnswer, isProtected, kindOf } from "@/lib/dialects/nbgrader/markup";
import { hasSolution } from "@/lib/dialects/nbgrader/regions";
import type { Source, SourceNotebook } from "@/lib/dialects/source";
import type { DialectId, RebuiltCell, RebuiltNotebook } from "@/lib/dialects/types";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { isInstructors } from "@/lib/versions/leftovers";

type Blanking = (source: Notebook, release: Notebook) => Cell[];

/** Makes an answer of a cell, and is itself cut out whole, so that the cell is released unchanged. */
const ANSWER_FLAG = "BEGIN HIDDEN TESTS\nBEGIN SOLUTION\nEND SOLUTION\nEND HIDDEN TESTS";

const blankNbgrader: Blanking = (source, release) => {
  const solved = new Set(source.cells.filter(hasSolution).map(({ id }) => id));
  return release.cells.map((cell) => {
    const kind = kindOf(cell);
    const isStub = isAnswer(kind) || (!isProtected(kind) && solved.has(cell.id));
    return isStub ? { ...cell, source: `${cell.source}\n${ANSWER_FLAG}` } : cell;
  });
};

const emptied = (code: string, kind: BlockKind): string =>
  replaceBlocks(code, kind, () => [`### BEGIN ${kind}`, `### END ${kind}`]);

/** A signature names what its cell uses, so each is the release's. */
const blankMograder: Blanking = (source, release) => {
  const written = new Map(source.cells.map((cell) => [cell.id, cell.source]));
  return release.cells.map((cell) => ({
    ...cell,
    source: emptied(emptied(written.get(cell.id) ?? cell.source, "SOLUTION"), "HIDDEN TESTS"),
  }));
};

const blankJupygrader: Blanking = (source) =>
  partsOf(source).map(({ cell, kind, solved, visible }) => {
    const regions = solutionsIn({ ...cell, source: solved });
    const prose = replaceRegions(solved, regions, () => asSolution(TEXT_STUB));
    // It may have been the hidden tests that made it the instructor's.
    const metadata = kind === "provided" ? { ...cell.metadata, editable: false } : cell.metadata;
    return {
      id: cell.id,
      type: cell.type,
      metadata,
      source: cell.type === "code" ? visible : prose,
    };
  });

const asReleased: Blanking = (_, release) => release.cells;

const BLANKINGS: Record<DialectId, Blanking> = {
  nbgrader: blankNbgrader,
  headings: blankNbgrader,
  mograder: blankMograder,
  jupygrader: blankJupygrader,
  "marimo-headings": asReleased,
  quiz: asReleased,
};

function blankNotebook(source: SourceNotebook): SourceNotebook {
  const { dialect, notebook } = source;
  const cells = BLANKINGS[dialect.id](notebook, dialect.release(notebook, ""));
  return { ...source, notebook: { ...notebook, cells } };
}

/**
 * A source that gives the same release, and whose cells and files hold nothing more than it does.
 * Work is rebuilt on it by the code that grades, which then has no secret to put in.
 */
export const blankSource = <S extends Source>(source: S): S => ({
  ...source,
  notebooks: source.notebooks.map(blankNotebook),
  support: source.support.filter(({ path }) => isIncluded(path, source.settings)),
});

/** jupygrader releases such a cell in base64, so that it can be run and not read. */
export const isEncoded = ({ dialect }: SourceNotebook, cell: RebuiltCell): boolean =>
  dialect.id === "jupygrader" && isInstructors(cell) && isObfuscated(cell.source);

/** Work that was rebuilt on a blank source, with the instructor's cells in their released form. */
export function inReleasedForm(source: SourceNotebook, work: RebuiltNotebook): RebuiltNotebook {
  const cells = work.cells.map((cell) => {
    if (isEncoded(source, cell)) return { ...cell, runs: obfuscate(cell.runs ?? cell.source) };
    const hasMarkers = source.dialect.id === "mograder" && cell.secret;
    return hasMarkers ? { ...cell, source: withoutHiddenTests(cell.source) } : cell;
  });
  return { ...work, cells };
}
