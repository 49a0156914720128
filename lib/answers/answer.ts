import type { RebuiltCell, Score } from "@/lib/dialects/types";
import type { NotebookRun } from "@/lib/notebook/run";
import type { Output } from "@/lib/notebook/types";
import { literalMarkdown } from "@/lib/render/marimo-prose";
import { baseName, stemOf } from "@/lib/text/paths";
import type { Blueprint } from "./blueprint";
import { isStudents, type PlacedCell, wordsIn } from "./cells";
import { digestOfValue } from "./digest";
import { withoutAddresses } from "./error-text";
import { type Excerpt, excerptsOf } from "./excerpt";
import { type Failure, failureOf } from "./failure";
import { shapesOf, withoutPlaceholders } from "./shape";

/** One student's answer to one question, reduced to what it can be compared by. */
export type Answer = {
  blank: boolean;
  /** Of the exact text, with its attachments and the student's files that it names. */
  digest: string;
  /** The same, but ignoring spacing, comments and local names. */
  shape: string;
  /** Of what running it gave: its automatic mark or, for code marked by hand, its outputs. */
  outcome: string;
  failure: Failure | null;
};

export type HandedIn = { path: string; hash: string };

const starterOf = (cell: PlacedCell, { cells }: Blueprint) => cells.get(cell.id)?.source ?? "";

function isUnwritten(cell: PlacedCell, blueprint: Blueprint): boolean {
  if (!isStudents(cell) || cell.source.trim() === "") return true;
  // In prose, "pass" could be the answer.
  if (cell.type !== "code") return false;
  return withoutPlaceholders(cell.source) === withoutPlaceholders(starterOf(cell, blueprint));
}

export const isBlank = ({ work }: Excerpt, blueprint: Blueprint): boolean =>
  work.every((cell) => isUnwritten(cell, blueprint));

/** Two answers that both say `![](plot.png)` or `import helpers` are not the same for that. */
function filesNamedIn(work: PlacedCell[], files: HandedIn[]): string[] {
  const text = work.flatMap((cell) => (isStudents(cell) ? cell.source : [])).join("\n");
  const isNamed = ({ path }: HandedIn) => {
    if (/\.zip$/i.test(path) && /!\[|<img|\.image\(/.test(text)) return true;
    if (/\.py$/.test(path) && text.includes("import ") && wordsIn(text).includes(stemOf(path)))
      return true;
    const name = baseName(path).toWellFormed();
    return text.includes(name) || text.includes(encodeURI(name));
  };
  return files
    .filter(isNamed)
    .map(({ hash }) => hash)
    .sort();
}

/** An added cell's own id is random. */
const placeOf = (cell: PlacedCell) => [
  cell.role === "added" ? "" : cell.id,
  cell.attachments ?? {},
];

export const exactDigest = ({ work }: Excerpt, files: HandedIn[]): string =>
  digestOfValue([
    work.map((cell) => [placeOf(cell), cell.type, cell.source]),
    filesNamedIn(work, files),
  ]);

function shapeDigest(
  { work }: Excerpt,
  all: PlacedCell[],
  blueprint: Blueprint,
  files: HandedIn[],
) {
  const { reserved, format } = blueprint;
  let elsewhere: Set<string> | undefined;
  function isPrivate(name: string): boolean {
    if (format === "marimo" && /^_[^_]/.test(name)) return true;
    const others = () =>
      all.filter((cell) => cell.type === "code" && isStudents(cell) && !work.includes(cell));
    elsewhere ??= new Set(others().flatMap(({ source }) => wordsIn(source)));
    return !hasUnseenNames && !reserved.has(name) && !elsewhere.has(name);
  }
  const hasUnseenNames = all.some(({ source }) => /import +\*|%(pylab|run|store)/.test(source));
  const written = work.map((cell) => ({ ...cell, starter: starterOf(cell, blueprint) }));
  const shapes = shapesOf(written, blueprint, { reserved, isPrivate });
  return digestOfValue([work.map(placeOf), shapes, filesNamedIn(work, files)]);
}

function steadyOutput(output: Output) {
  if (output.type === "error") return output.name;
  if (output.type === "stream") return output.name === "stdout" && withoutAddresses(output.text);
  const { "text/plain": text = "", ...rich } = output.data;
  return [withoutAddresses(text), rich];
}

/** The same plotting code draws another figure from other data. */
function outputsOf({ plan, cells }: Excerpt, run: NotebookRun) {
  const results = new Map(run.cells.map((result) => [result.id, result]));
  const code = cells.filter(({ source }) => literalMarkdown(source) === undefined);
  const isRead = plan.question.kind === "manual";
  return (isRead ? code : []).flatMap(({ id }) => {
    const result = results.get(id);
    return result ? [[result.state, result.outputs.map(steadyOutput)]] : [];
  });
}

export type Work = {
  cells: RebuiltCell[];
  run?: NotebookRun;
  scores: Map<string, Score>;
  /** The files that were handed in, less those that the assignment gave out. */
  files: HandedIn[];
};

/** By question id, for the questions of one notebook. */
export function answersIn(blueprint: Blueprint, { cells, run, scores, files }: Work) {
  return excerptsOf(blueprint, cells).map((excerpt): [string, Answer] => {
    const { id, kind } = excerpt.plan.question;
    const score = scores.get(id);
    const blank = isBlank(excerpt, blueprint);
    const failure =
      score && kind === "auto" ? failureOf(excerpt, run && { cells, run }, score) : null;
    const outputs = run && !blank ? outputsOf(excerpt, run) : [];
    const answer = {
      ...{ blank, failure, digest: exactDigest(excerpt, files) },
      shape: blank ? "" : shapeDigest(excerpt, cells, blueprint, files),
      outcome: digestOfValue([score?.points ?? null, blank ? null : failure?.key, outputs]),
    };
    return [id, answer];
  });
}

/** Where there is no notebook. Work that could not be read is like no other, and is not blank. */
export function absentAnswer(
  kind: "auto" | "manual",
  score: Score | undefined,
  unreadableId?: string,
): Answer {
  return {
    blank: !unreadableId,
    digest: unreadableId ?? "",
    shape: unreadableId ?? "",
    outcome: digestOfValue([score?.points ?? null, null, []]),
    failure: score && kind === "auto" ? failureOf(undefined, undefined, score) : null,
  };
}
