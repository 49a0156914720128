import type { Problem } from "@/lib/dialects/types";
import type { Cell } from "@/lib/notebook/types";
import { error, warning } from "../problems";
import { type CellKind, isAnswer, isProtected, isQuestion, kindOf } from "./markup";
import { type Cut, cutRegions, type Region } from "./regions";
import { showsAttachment, withoutSolutions } from "./release";
import type { Settings } from "./settings";

const NEAR_MARKER = /^\W*begin[\s_-]*(solutions?|hidden[\s_-]*tests?|mark(ing)?[\s_-]*scheme)\W*$/i;

function faultsOf(cut: Cut, region: Region): Problem[] {
  const [begin, end] = [`BEGIN ${region}`, `END ${region}`];
  const messages = {
    nested: `${begin} comes again before ${end}. Close each region before opening the next.`,
    unclosed: `${begin} has no ${end} in the same cell. Add it where the region ends.`,
    stray: `${end} has no ${begin} above it, so students would see the lines before it. Add or correct ${begin}.`,
  };
  return cut.faults.map((fault) => error(messages[fault]));
}

function solutionProblems(cell: Cell, kind: CellKind, anywhere: string[]): Problem[] {
  const cut = cutRegions(cell.source, "SOLUTION");
  if (cut.passages.length === 0 && isAnswer(kind)) {
    const message = "This answer has no BEGIN SOLUTION marker, so students get only the stub.";
    // A written answer is usually replaced whole.
    return cell.type === "code" || cut.faults.length > 0 ? [warning(message)] : [];
  }
  const problems = faultsOf(cut, "SOLUTION");
  if (cut.passages.length === 0 || isAnswer(kind)) return problems;
  if (anywhere.includes("SOLUTION") && !isProtected(kind)) return problems;
  const misplaced = isProtected(kind)
    ? error(
        "A solution region is in a test, task or read-only cell, where every submission would be given it. Move it to an answer cell.",
      )
    : warning(
        "A solution region is in a cell that is not marked as an answer. It is replaced by a stub all the same.",
      );
  return [...problems, misplaced];
}

function hiddenTestProblems(cut: Cut, kind: CellKind, anywhere: string[]): Problem[] {
  if (cut.passages.length === 0 || kind === "test" || anywhere.includes("HIDDEN TESTS")) return [];
  const message =
    "Hidden tests are in a cell that is not an autograded test. They are left out of the release and count for nothing.";
  return [warning(message)];
}

function markSchemeProblems(cut: Cut, cell: Cell, kind: CellKind, anywhere: string[]): Problem[] {
  const scheme = cut.passages.join("\n");
  const problems: Problem[] = [];
  if (cut.passages.length > 0 && !isQuestion(kind) && !anywhere.includes("MARK SCHEME")) {
    const message =
      "A mark scheme is in a cell that has no points. It is left out of the release and belongs to no question.";
    problems.push(warning(message));
  }
  if (Object.keys(cell.attachments ?? {}).some((name) => showsAttachment(scheme, name))) {
    const message =
      "The mark scheme shows an attachment, which markers will not see. Describe it in words.";
    problems.push(warning(message));
  }
  return problems;
}

const misspeltMarkers = (released: string): Problem[] =>
  released
    .split("\n")
    .filter((line) => line.length < 200 && NEAR_MARKER.test(line))
    .slice(0, 1)
    .map((line) =>
      error(
        `"${line.trim()}" is not a marker, so students would see what follows. Write BEGIN SOLUTION, BEGIN HIDDEN TESTS or BEGIN MARK SCHEME, or reword the line.`,
      ),
    );

/** Follows the release's own order of cuts, so that regions which overlap show as faults. */
export function checkRegions(cell: Cell, language: string, settings: Settings = {}): Problem[] {
  const { anywhere = [] } = settings;
  const kind = kindOf(cell);
  const tests = cutRegions(withoutSolutions(cell, language, settings), "HIDDEN TESTS");
  const schemes = cutRegions(tests.rest, "MARK SCHEME");
  return [
    ...solutionProblems(cell, kind, anywhere),
    ...faultsOf(tests, "HIDDEN TESTS"),
    ...hiddenTestProblems(tests, kind, anywhere),
    ...faultsOf(schemes, "MARK SCHEME"),
    ...markSchemeProblems(schemes, cell, kind, anywhere),
    ...misspeltMarkers(schemes.rest),
  ];
}
