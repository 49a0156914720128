import type { RebuiltCell } from "@/lib/dialects/types";
import { firstWord, logicalLines } from "@/lib/notebook/python-lines";
import { withoutMagics } from "./magics";
import type { Part } from "./parts";

const FLAG = /is_(jupy|lambda)grader_env/;
const SET_FLAGS = "is_jupygrader_env = is_lambdagrader_env = True";
const ASSERTER = /^([A-Za-z_]\w*) = (?:unittest\.)?TestCase\(\)/gm;

/** Comes first in a notebook that asks whether it is being graded. */
export const FLAGS_CELL: RebuiltCell = {
  ...{ id: "grading:flags", type: "code", metadata: {}, role: "provided", secret: false },
  source: `# Set while grading.\n${SET_FLAGS}`,
};

/** The names of the source's plain `TestCase()` objects: those that it only asserts with. */
function assertersOf(parts: Part[]): string[] {
  const code = parts.flatMap(({ cell }) => (cell.type === "code" ? cell.source : [])).join("\n");
  const names = new Set([...code.matchAll(ASSERTER)].map(([, name = ""]) => name));
  const count = (pattern: string) => code.match(new RegExp(pattern, "g"))?.length ?? 0;
  return [...names].filter(
    (name) =>
      count(`\\b${name} = (?!(unittest\\.)?TestCase\\(\\))`) === 0 &&
      count(`\\b${name}\\.(?!(assert|fail)\\w*\\(|subTest|maxDiff)`) === 0,
  );
}

/** What each test starts with, so that the student's cells cannot disarm it. */
function preambleOf(parts: Part[]): string[] {
  const asksForFlags = parts.some(({ cell }) => FLAG.test(cell.source));
  return [
    ...(asksForFlags ? ["from builtins import globals", SET_FLAGS] : []),
    ...assertersOf(parts).map((name) => `${name} = __import__("unittest").TestCase()`),
  ];
}

/** On the header's own line where that comes first, so that tracebacks number the lines rightly. */
function withPreamble(code: string, preamble: string[]): string {
  if (preamble.length === 0) return code;
  const [first] = logicalLines(code);
  const start = first?.tokens[0]?.start ?? 0;
  if (!/^_(test_case|points)$/.test(firstWord(first))) return `${preamble.join("; ")}\n${code}`;
  return `${code.slice(0, start)}${preamble.join("; ")}; ${code.slice(start)}`;
}

/** Gives each code cell the text that is run for it, where that is not the text that is shown. */
export function readyToRun(cells: RebuiltCell[], parts: Part[]): RebuiltCell[] {
  const preamble = preambleOf(parts);
  const ready = cells.map((cell) => {
    if (cell.type !== "code") return cell;
    const { code } = withoutMagics(cell.source);
    // A test's last value is of no account, and showing it could raise.
    const runs = cell.role === "test" ? `${withPreamble(code, preamble)}\npass` : code;
    return runs === cell.source ? cell : { ...cell, runs };
  });
  const asks = cells.some(({ type, source }) => type === "code" && FLAG.test(source));
  return asks ? [FLAGS_CELL, ...ready] : ready;
}
