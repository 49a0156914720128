import { error, warning } from "@/lib/dialects/problems";
import type { Problem } from "@/lib/dialects/types";
import { hasPayload, NOTICE } from "./encoding";
import { isObfuscated } from "./header";
import type { Part } from "./parts";
import { cutOut, type Fault, findRegions, HIDDEN, type Region, SCHEME, SOLUTION } from "./regions";

const NEAR_MARKER =
  /^\W*(begin[\s_-]*(solutions?|hidden[\s_-]*tests?|mark(ing)?[\s_-]*scheme)|your[\s_-]*code[\s_-]*begins?)\W*$/i;
const GRADER_ONLY =
  /^\s*(([#!]+|\*\*|<!--)\s*grader(_only\b|[ -]only\W*$)|_grader_only\s*=\s*true\b)/i;
/** What stands between two markers in a sentence about them. */
const LINKING_WORDS = /\b(and|to|until|through|the|lines?|comments?|markers?)\b/gi;

export const describeFault = ({ kind, marker }: Fault): string =>
  kind === "unclosed"
    ? `"${marker.slice(0, 60)}" is not closed in the same cell. Add the marker that ends the region.`
    : `"${marker.slice(0, 60)}" has no marker above it that begins the region, so students would see the lines before it. Add or correct that marker.`;

/** Follows the release's own order of cuts, so that regions which overlap show as faults. */
function faultsIn({ cell, solved }: Part): Fault[] {
  return [
    ...findRegions(cell, HIDDEN).faults,
    ...findRegions({ ...cell, source: cutOut(cell, HIDDEN).rest }, SCHEME).faults,
    ...findRegions({ ...cell, source: solved }, SOLUTION).faults,
  ];
}

function nearMarkers({ visible, cell }: Part): Problem[] {
  const lines = visible.split("\n").filter((line) => line.length < 200 && !line.includes("`"));
  const isStub = (line: string) =>
    findRegions({ ...cell, source: line }, SOLUTION).faults.length > 0;
  const misspelt = lines.find((line) => NEAR_MARKER.test(line) && !isStub(line));
  const misplaced = lines.find((line) => GRADER_ONLY.test(line));
  const messages = [
    misspelt &&
      `"${misspelt.trim()}" is not a marker, so students would see what follows. Write # YOUR CODE BEGINS, ### BEGIN SOLUTION or ### BEGIN HIDDEN TESTS, or reword the line.`,
    misplaced &&
      `"${misplaced.trim()}" does not hide this cell, so students would see it. Make # GRADER_ONLY its first line, or reword the line.`,
  ];
  return messages.flatMap((message) => (message ? error(message) : []));
}

/** Prose is stubbed only between markers on their own lines, as it may just mention them. */
function inlineMarkers({ visible }: Part): Problem[] {
  const source = visible.replace(/```[\s\S]*?(```|$)|`[^`\n]*`?/g, " ");
  const holdsText = ({ passage }: Region) => /[\p{L}\d]/u.test(passage.replace(LINKING_WORDS, ""));
  const { regions, faults } = findRegions({ type: "code", source }, SOLUTION);
  const closed = faults.some(({ kind }) => kind === "unclosed") ? regions.slice(0, -1) : regions;
  if (!closed.some(holdsText)) return [];
  const message =
    "Students get the text between these solution markers. If it is an answer, put each marker on a line of its own.";
  return [warning(message)];
}

function encodingProblems({ written, cell, hasSolution }: Part): Problem[] {
  const problems: Problem[] = [];
  if (hasPayload(cell.source)) {
    const message =
      "The encoded code in this cell is damaged, and cannot be read. Use the cell as jupygrader released it, or as it was written.";
    problems.push(error(message));
  }
  if (hasSolution && isObfuscated(cell.source)) {
    const message =
      "_obfuscate cannot hide a cell that students write in. Move the solution to a cell of its own.";
    problems.push(error(message));
  }
  if (written.source.includes(NOTICE) && findRegions(cell, HIDDEN).regions.length === 0) {
    const message =
      "This cell comes from a release that Markbook made, which has no hidden tests in it. Upload the source to grade with them.";
    problems.push(warning(message));
  }
  return problems;
}

function hiddenTestProblems({ cell, case: found }: Part): Problem[] {
  if (found?.isManual === false || findRegions(cell, HIDDEN).regions.length === 0) return [];
  const message =
    "Hidden tests are in a cell that is not an automatic test. They are left out of the release and earn no points.";
  return [warning(message)];
}

/** What would leak from one cell, or be lost from it. */
export const checkRegions = (part: Part): Problem[] => [
  ...faultsIn(part).map((fault) => error(describeFault(fault))),
  ...nearMarkers(part),
  ...(part.cell.type === "code" ? encodingProblems(part) : inlineMarkers(part)),
  ...hiddenTestProblems(part),
];
