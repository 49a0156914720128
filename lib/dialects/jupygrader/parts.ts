import { codeOf, isAnswer, isProtected, kindOf } from "@/lib/dialects/nbgrader/markup";
import { isBlank } from "@/lib/notebook/python-lines";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { decoded } from "./encoding";
import { ungraded } from "./graded-copy";
import { type Case, caseIn, isObfuscated, splitHeader } from "./header";
import { asSolution, isGraderOnly, solutionsIn, withoutSecrets, withStubs } from "./regions";

/** One cell of a source, and what its text makes of it. */
export type Part = {
  /** Counted from 1, as the author sees the notebook. */
  number: number;
  /** As it is in the file. */
  written: Cell;
  /** Decoded, and with a solution's markers where only nbgrader's metadata had marked one. */
  cell: Cell;
  /** With its solutions and without its secrets. */
  solved: string;
  /** What students can read of it once it is decoded. */
  visible: string;
  hasSolution: boolean;
  /**
   * `answer` is the student's to fill in, even if it is also a test case. `provided` is code that
   * must run as its author wrote it. `staff` is a grader-only cell.
   */
  kind: "test" | "answer" | "provided" | "plain" | "staff";
  /** `question` is its name, made unique. */
  case?: Case & { question: string };
};

const READ_ONLY = /^#.{0,20}\b(do not|don't) (modify|change|edit)\b.{0,30}\bthis cell\b/i;
const CHECKER = /^def (check|assert\w*)\(/m;
const PLACEHOLDER =
  /^\W*((type|write|put|enter) )?(your )?(answer|response)s?( goes)?( here)?\W*$/i;

/** Prose that only says where to write. */
export const isPlaceholder = (text: string): boolean =>
  isBlank(text) || (text.length < 200 && PLACEHOLDER.test(text));

/** In nbgrader, an answer cell that marks no region is all solution. */
function withMarkedSolution(cell: Cell): Cell {
  if (!isAnswer(kindOf(cell)) || solutionsIn(cell).length > 0) return cell;
  const found = cell.type === "code" ? caseIn(cell.source) : undefined;
  if (!found) return { ...cell, source: asSolution(cell.source) };
  const { header, body } = splitHeader(cell.source);
  return found.isManual && header ? { ...cell, source: `${header}\n${asSolution(body)}` } : cell;
}

function kindFor({ cell, solved, hasSolution, case: found }: Omit<Part, "kind">): Part["kind"] {
  if (hasSolution) return "answer";
  if (found && !found.isManual) return "test";
  if (cell.type !== "code") return "plain";
  if (isObfuscated(cell.source) && !isBlank(splitHeader(solved).body)) return "provided";
  if (found) return "answer";
  const isLocked = cell.metadata.editable === false || isProtected(kindOf(cell));
  return isLocked || READ_ONLY.test(cell.source) || solved !== cell.source ? "provided" : "plain";
}

function partOf(written: Cell, number: number): Part {
  const own = ungraded(written);
  if (!own || isGraderOnly(own)) {
    const unseen = { solved: "", visible: "", hasSolution: false };
    return { number, written, cell: own ?? { ...written, source: "" }, kind: "staff", ...unseen };
  }
  const isCode = own.type === "code";
  const cell = withMarkedSolution(isCode ? { ...own, source: decoded(own.source) } : own);
  const shown = { ...cell, source: withoutSecrets(cell).source };
  const found = isCode ? caseIn(cell.source) : undefined;
  const part = {
    ...{ number, written, cell, solved: shown.source, visible: withStubs(shown) },
    hasSolution: solutionsIn(shown).length > 0,
    case: found && { ...found, question: found.name },
  };
  return { ...part, kind: kindFor(part) };
}

/** All of the repeats count, as they do in jupygrader, so each needs a name of its own. */
function nameRepeats(parts: Part[]): void {
  const cases = parts.flatMap((part) => part.case ?? []);
  const written = new Set(cases.map(({ name }) => name));
  const used = new Set<string>();
  for (const each of cases) {
    const name = each.name.trim() || "unnamed";
    each.question = name;
    for (let n = 2; used.has(each.question); n++) {
      if (!written.has(`${name} (${n})`)) each.question = `${name} (${n})`;
    }
    used.add(each.question);
  }
}

/** Prose under a question's own text, with no heading or question mark, may be its answer. */
export function looksLikeAnswer({ cell }: Part, above: Part | undefined): boolean {
  const asks = above?.cell.type === "markdown" && /^[^#\s]/m.test(above.cell.source);
  return cell.type !== "code" && asks && !/^ {0,3}#{1,6} |\?\W{0,4}$/m.test(cell.source);
}

/** Without metadata, some cells are told only by their neighbours. */
function readNeighbours(parts: Part[]): void {
  const marksSolutions = parts.some(({ hasSolution }) => hasSolution);
  parts.forEach((part, at) => {
    const { cell, kind } = part;
    if (kind !== "plain") return;
    const isCode = cell.type === "code";
    // Where no solution is marked, a function of any name may be the exercise.
    if (isCode && marksSolutions && CHECKER.test(cell.source)) part.kind = "provided";
    if (!parts[at + 1]?.case?.isManual || parts[at + 1]?.hasSolution) return;
    const isEmpty = isCode ? codeOf(cell) === "" : isPlaceholder(cell.source);
    if (isEmpty || looksLikeAnswer(part, parts[at - 1])) part.kind = "answer";
  });
}

const known = new WeakMap<Notebook, Part[]>();

/** Remembered, since one source is read for a whole class. */
export function allPartsOf(source: Notebook): Part[] {
  const remembered = known.get(source);
  if (remembered) return remembered;
  const parts = source.cells.map((cell, index) => partOf(cell, index + 1));
  nameRepeats(parts);
  readNeighbours(parts.filter(({ kind }) => kind !== "staff"));
  known.set(source, parts);
  return parts;
}

/** jupygrader grades what was released, so grader-only cells neither run nor count. */
export const partsOf = (source: Notebook): Part[] =>
  allPartsOf(source).filter(({ kind }) => kind !== "staff");
