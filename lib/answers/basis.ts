import { isOnlyHeader } from "@/lib/dialects/jupygrader/header";
import { statements } from "@/lib/notebook/python-lines";
import { isDefinition } from "@/lib/notebook/python-names";
import { exactDigest, type HandedIn, isBlank } from "./answer";
import type { Blueprint } from "./blueprint";
import { isStudents, LONGEST_READ_CODE, namesOf, type PlacedCell, proseIn } from "./cells";
import { digestOfValue } from "./digest";
import { type Excerpt, excerptsOf } from "./excerpt";

/** What a mark on one answer rests on, as digests. It holds for other work with the same three. */
export type Basis = {
  answer: string;
  /** The student's other code that could change what the answer does. */
  code: string;
  /** The student's other files, where the answer could depend on them. */
  files: string;
};

const onlyDefines = ({ source }: PlacedCell): boolean =>
  source.length <= LONGEST_READ_CODE && statements(source).every(isDefinition);

/** Any cell that has run may have changed the data, so Jupyter's is all that comes before. */
function codeBehind({ cells: shown }: Excerpt, all: PlacedCell[], blueprint: Blueprint) {
  const code = all.filter((cell) => cell.type === "code");
  if (blueprint.format !== "marimo") {
    const last = all.findLastIndex((cell) => shown.includes(cell));
    return all.slice(0, last + 1).filter(({ type }) => type === "code");
  }
  // marimo runs cells in any order, but a function that nothing here needs is of no account.
  const names = new Map(code.map((cell) => [cell, namesOf(cell, blueprint)]));
  const isActive = (cell: PlacedCell) =>
    isStudents(cell) && proseIn(cell, blueprint) === undefined && !onlyDefines(cell);
  const needed = new Set([...shown, ...code.filter(isActive)]);
  for (const cell of needed) {
    const uses = names.get(cell)?.uses ?? new Set();
    for (const [other, { gives }] of names) if (!gives.isDisjointFrom(uses)) needed.add(other);
  }
  return code.filter((cell) => needed.has(cell));
}

/** Prose stands by itself, unless it is marimo's and quotes a value. */
const isText = (cell: PlacedCell, blueprint: Blueprint): boolean =>
  cell.type !== "code" ||
  isOnlyHeader(cell.source) ||
  (proseIn(cell, blueprint) !== undefined &&
    namesOf(cell, blueprint).uses.isSubsetOf(new Set(["mo"])));

/** By question id, for the questions of one notebook. */
export function basesIn(blueprint: Blueprint, cells: PlacedCell[], files: HandedIn[]) {
  const allFiles = digestOfValue(files.map(({ path, hash }) => `${hash} ${path}`).sort());
  return excerptsOf(blueprint, cells).map((excerpt): [string, Basis] => {
    const { plan, work } = excerpt;
    // A mark on a blank answer is about what is, or is not, somewhere else.
    const isWhole = plan.holistic || isBlank(excerpt, blueprint);
    const runs = plan.tests.size > 0 || !work.every((cell) => isText(cell, blueprint));
    const behind = runs ? codeBehind(excerpt, cells, blueprint) : [];
    const loose = isWhole ? cells.filter(({ role }) => role === "added") : [];
    const others = [...behind, ...loose].filter((cell) => isStudents(cell) && cell.source.trim());
    const code = digestOfValue(others.map(({ source }) => source));
    return [
      plan.question.id,
      { answer: exactDigest(excerpt, files), code, files: runs || isWhole ? allFiles : "" },
    ];
  });
}

/** For the comment on a whole submission, which may be about any of it. */
export function wholeBasis(notebooks: { cells: PlacedCell[] }[], files: HandedIn[]): Basis {
  const written = notebooks.map(({ cells }) =>
    cells.filter(isStudents).map(({ type, source, attachments }) => [type, source, attachments]),
  );
  return {
    answer: digestOfValue(written),
    code: "",
    files: digestOfValue(files.map(({ hash }) => hash).sort()),
  };
}
