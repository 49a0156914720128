import { surroundingsOf } from "@/lib/notebook/marimo";
import { definedNames, mentionedNames } from "@/lib/notebook/python-names";
import type { CellState, NotebookRun } from "@/lib/notebook/run";
import type { Notebook } from "@/lib/notebook/types";
import { error, warning } from "../problems";
import type { Problem } from "../types";
import { keyOf } from "./checks";
import { describeEnding } from "./endings";
import { failuresOf, hasPassed, isUsableWeight, isWaiting, type SeenLabel } from "./labels";
import { hasBlock, markerLines, nearMarkers, scanBlocks } from "./markers";
import { isDisabled, type SourceCell, type SourceCells } from "./source-cells";
import { isEntangled } from "./split";
import { releasedCode } from "./stub";

export function markerProblems(source: Notebook): Problem[] {
  const { header, outside } = surroundingsOf(source);
  const strays = [...new Set(markerLines(`${header}\n${outside}`))].map((marker) =>
    error(`${marker} is outside the code of every cell. Move it into a cell, above its return.`),
  );
  const inCells = source.cells.flatMap((cell, index) =>
    [
      ...scanBlocks(cell.source).faults,
      ...nearMarkers(cell.source).map(
        (comment) =>
          `"${comment}" looks like a marker but would hide nothing. Write it on a line of its own, as ### BEGIN SOLUTION, ### END SOLUTION, ### BEGIN HIDDEN TESTS or ### END HIDDEN TESTS.`,
      ),
    ].map((message) => error(message, index + 1)),
  );
  return [...strays, ...inCells];
}

/** The release turns a written answer into Markdown, which leaves its readers without the name. */
function lostResponse(cells: SourceCell[]): Problem[] {
  const released = cells.map(({ cell, number }) => ({ cell, number, code: releasedCode(cell) }));
  const defines = (code: string) => definedNames(code).has("response_text");
  if (released.some(({ code }) => defines(code))) return [];
  return released
    .filter(({ cell }) => !defines(cell.source) && mentionedNames(cell.source).has("response_text"))
    .map(({ number }) =>
      warning("This cell reads response_text, which the release does not define.", number),
    );
}

export function cellProblems({ cells, names }: SourceCells, hasMarks: boolean): Problem[] {
  const tangle =
    "One statement here holds both a solution and tests, so the tests cannot be run on a student's answer. Move them below the function or loop.";
  const disabled = "This cell is disabled, so it is not run, nor is any check in it.";
  const unmarked =
    "There is no ### BEGIN SOLUTION block, so students receive every cell as it is, with any answers in it.";
  return [
    ...cells
      .filter(({ cell }) => isEntangled(cell.source, names))
      .map(({ number }) => (hasMarks ? error : warning)(tangle, number)),
    ...cells
      .filter(({ cell, kind }) => kind !== "editable" && isDisabled(cell))
      .map(({ number }) => warning(disabled, number)),
    ...lostResponse(cells),
    ...(cells.some(({ cell }) => hasBlock(cell.source, "SOLUTION")) ? [] : [warning(unmarked)]),
  ];
}

function labelProblems({ label, call, calls, cell }: SeenLabel, answered: Set<string>): Problem[] {
  const name = `The check "${label}"`;
  if (isWaiting(call)) {
    const outcome = answered.has(keyOf(label))
      ? "so it carries no marks"
      : `so ${keyOf(label)} is marked by hand`;
    return [warning(`${name} is still waiting for code when the source runs, ${outcome}.`, cell)];
  }
  const messages = [
    !hasPassed(call) && `${name} fails on the source's own solution: ${failuresOf(call)}`,
    calls &&
      `${name} is called ${calls} times, and only the last call counts. Give each its own label.`,
    call.conditions.some(({ weight }) => !isUsableWeight(weight)) &&
      `${name} has a weight that is negative or not a number, which counts as 0.`,
  ];
  return messages.flatMap((message) => (message ? [warning(message, cell)] : []));
}

const LIMITS: CellState[] = ["timed_out", "out_of_memory", "crashed"];

/** A check's weight is known only from this run, so one that a limit cut off would go uncounted. */
function unfinishedProblems(cells: SourceCell[], run: NotebookRun, hasMarks: boolean): Problem[] {
  const numbers = new Map(
    cells.flatMap(({ cell, testId, number }) => [cell.id, testId].map((id) => [id, number])),
  );
  const testIds = new Set(cells.filter(({ tests }) => tests !== "").map(({ testId }) => testId));
  const unfinished = run.cells.filter(({ state }) => state !== "ok");
  const lostChecks = hasMarks && unfinished.some(({ id }) => testIds.has(id));
  return unfinished.map((result) => {
    const cell = numbers.get(result.id);
    const ending = `With the source's own solution, this cell ${describeEnding(result)}`.replace(
      /\.?$/,
      ".",
    );
    if (lostChecks && LIMITS.includes(result.state)) {
      const message = `${ending} The checks cannot be weighed until it finishes: make it lighter, or raise the limit and validate again.`;
      return { severity: "error", message, cell };
    }
    const loses = hasMarks && testIds.has(result.id);
    return warning(loses ? `${ending} Checks that it did not reach carry no marks.` : ending, cell);
  });
}

export function runProblems(
  cells: SourceCell[],
  run: NotebookRun,
  seen: SeenLabel[],
  hasMarks: boolean,
): Problem[] {
  const answered = new Set(
    seen.filter(({ call }) => !isWaiting(call)).map(({ label }) => keyOf(label)),
  );
  return [
    ...unfinishedProblems(cells, run, hasMarks),
    ...seen.flatMap((label) => labelProblems(label, answered)),
  ];
}
