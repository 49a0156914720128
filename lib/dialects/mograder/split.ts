import { type Statement, statements, trimLines } from "@/lib/notebook/python-lines";
import {
  bindingsOf,
  boundNames,
  isCellLocal,
  mentionedNames,
  namesIn,
} from "@/lib/notebook/python-names";
import { type CheckNames, callsCheck, runsCheck } from "./checks";
import { fingerprintOf, statementPrints } from "./fingerprint";
import {
  hasBlock,
  replaceBlocks,
  scanBlocks,
  withoutHiddenTests,
  withoutSolutions,
} from "./markers";

/** Cuts code between top-level statements, but never inside a marked block. */
function piecesOf(code: string): string[] {
  const lines = code.split("\n");
  const spans = [...statements(code), ...scanBlocks(code).blocks].sort((a, b) => a.first - b.first);
  const ends: number[] = [];
  for (const { first, last } of spans) {
    const overlaps = first < (ends.at(-1) ?? 0);
    ends.push(Math.max(last + 1, overlaps ? (ends.pop() ?? 0) : 0));
  }
  return ends.map((end, index) => lines.slice(ends[index - 1] ?? 0, end).join("\n"));
}

const joinLines = (lines: string[]): string => trimLines(lines.join("\n").split("\n")).join("\n");

export const holdsTests = (code: string, names: CheckNames): boolean =>
  hasBlock(code, "HIDDEN TESTS") ||
  statements(withoutSolutions(code)).some((statement) => runsCheck(statement, names));

/**
 * The instructor's part of a cell that also holds a solution: its checks, its hidden tests and all
 * that follows the last solution. Empty when the cell tests nothing.
 */
export function testPartOf(code: string, names: CheckNames): string {
  const pieces = piecesOf(code);
  const lastSolution = pieces.findLastIndex((piece) => hasBlock(piece, "SOLUTION"));
  const part = joinLines(
    pieces.filter(
      (piece, index) =>
        (lastSolution >= 0 && index > lastSolution) ||
        (!hasBlock(piece, "SOLUTION") && holdsTests(piece, names)),
    ),
  );
  return holdsTests(part, names) ? part : "";
}

/** Whether one statement, such as a loop, holds both a solution and tests, which cannot be parted. */
export const isEntangled = (code: string, names: CheckNames): boolean =>
  piecesOf(code).some(
    (piece) =>
      hasBlock(piece, "SOLUTION") &&
      (hasBlock(piece, "HIDDEN TESTS") ||
        statements(withoutSolutions(piece)).some((statement) => callsCheck(statement, names))),
  );

function copiesAmong(all: Statement[], tests: string, names: CheckNames): Set<Statement> {
  const unclaimed = Map.groupBy(statementPrints(withoutHiddenTests(tests)), (print) => print);
  const copies = new Set(
    all
      .toReversed()
      .filter(
        (statement) =>
          unclaimed.get(fingerprintOf(statement.tokens))?.pop() !== undefined ||
          (runsCheck(statement, names) && bindingsOf(statement).length === 0),
      ),
  );
  const own = all.filter((statement) => !copies.has(statement));
  const bound = new Set(own.flatMap(bindingsOf));
  const needed = new Set(own.flatMap(({ tokens }) => namesIn(tokens)));
  // A line of the instructor's stays where the student's own code depends on it.
  for (const copy of [...copies]) {
    if (!bindingsOf(copy).some((name) => needed.has(name) && !bound.has(name))) continue;
    copies.delete(copy);
    for (const name of namesIn(copy.tokens)) needed.add(name);
  }
  return copies;
}

/** A student's cell less their copy of the instructor's tests, and whether that copy was whole. */
export function withoutTests(code: string, tests: string, names: CheckNames) {
  const visible = replaceBlocks(code, "HIDDEN TESTS", () => []);
  const all = statements(visible);
  const dropped = new Set(
    [...copiesAmong(all, tests, names)].flatMap(({ first, last }) =>
      Array.from({ length: last - first + 1 }, (_, offset) => first + offset),
    ),
  );
  const present = new Set(statementPrints(visible));
  return {
    rest: joinLines(
      visible.split("\n").filter((line, at) => !dropped.has(at) && line !== "# HIDDEN TESTS"),
    ),
    intact: statementPrints(withoutHiddenTests(tests)).every((print) => present.has(print)),
  };
}

/**
 * Once an answer and its tests are two cells, the tests cannot see the answer's cell-local names,
 * nor read a name that they go on to set. Each such name is handed over under an alias.
 */
export function handOver(answer: string, tests: string, cellId: string) {
  const mentioned = mentionedNames(tests);
  const rebound = boundNames(tests);
  const shared = [...boundNames(answer)].filter(
    (name) => name !== "_" && mentioned.has(name) && (isCellLocal(name) || rebound.has(name)),
  );
  const alias = (name: string) => `from_${cellId.replace(/\W/g, "_")}_${name}`;
  return {
    answer: [answer, ...shared.map((name) => `${alias(name)} = ${name}`)].join("\n"),
    tests: [...shared.map((name) => `${name} = ${alias(name)}`), tests].join("\n"),
  };
}
