import { dedent, statements } from "@/lib/notebook/python-lines";
import type { NotebookQuestion } from "../types";
import { isWritten, keysByHeading, proseOf } from "./manual";
import { passagesOf } from "./markers";
import type { SourceCell } from "./source-cells";

type Guide = NonNullable<NotebookQuestion["guide"]>;

const SCALE_OPENING = /^\s*\/{3,} *details *\| *Marking Scale\s*$/;

function scaleIn({ cell }: SourceCell): string | undefined {
  if (!cell.source.includes("Marking Scale")) return undefined;
  const lines = proseOf(cell.source).split("\n");
  const open = lines.findIndex((line) => SCALE_OPENING.test(line));
  const close = lines.findIndex((line, index) => index > open && /^\s*\/{3,}\s*$/.test(line));
  if (open < 0 || close < 0) return undefined;
  const body = lines.slice(open + 1, close);
  const start = body.findIndex((line) => !/^\s*(?:(?:type|open):.*)?$/.test(line));
  return start < 0 ? undefined : dedent(body.slice(start).join("\n"));
}

/** Of several rubrics, the one under the key's heading, else the nearest to its answer. */
function markSchemeFor(key: string, answers: SourceCell[], cells: SourceCell[]) {
  const scales = cells.filter((cell) => scaleIn(cell) !== undefined);
  if (scales.length === 0) return undefined;
  const headed = keysByHeading(cells, [key]);
  const distance = (cell: SourceCell) =>
    headed.has(cell) ? 0 : 1 + Math.abs(cell.number - (answers[0]?.number ?? 0));
  const [nearest] = scales.toSorted((a, b) => distance(a) - distance(b));
  return nearest && scaleIn(nearest);
}

/** The prose of a written solution, where it is no more than a string. */
function writtenSolution(answer: SourceCell): string | undefined {
  const solution = dedent(passagesOf(answer.cell.source, "SOLUTION").join("\n"));
  const isOneString = statements(solution).length === 1 && proseOf(solution) !== "";
  return isWritten(answer) && isOneString ? proseOf(solution) : undefined;
}

function modelAnswerOf(answers: SourceCell[]): Guide["modelAnswer"] {
  const solved = answers.filter(({ cell }) => passagesOf(cell.source, "SOLUTION").length > 0);
  if (solved.length === 0) return undefined;
  if (solved.every((answer) => writtenSolution(answer) === undefined)) {
    return { type: "code", source: solved.map(({ cell }) => cell.source).join("\n\n") };
  }
  const parts = solved.map(
    (answer) => writtenSolution(answer) ?? `~~~~python\n${answer.cell.source}\n~~~~`,
  );
  return { type: "markdown", source: parts.join("\n\n") };
}

export function guideFor(key: string, answers: SourceCell[], cells: SourceCell[]) {
  const modelAnswer = modelAnswerOf(answers);
  const markScheme = markSchemeFor(key, answers, cells);
  return modelAnswer || markScheme ? { modelAnswer, markScheme } : undefined;
}
