import { firstWord, type Span, type Statement, statements } from "@/lib/notebook/python-lines";
import { bracketItems, isFormatted, stringValue } from "@/lib/notebook/python-literals";
import { bindingsOf, isDefinition, namesIn } from "@/lib/notebook/python-names";
import type { Token } from "@/lib/notebook/python-tokens";
import type { Cell } from "@/lib/notebook/types";
import { withoutSolutions } from "./markers";

/** The names through which a source reaches mograder's `check`. */
export type CheckNames = {
  /** `check`, its aliases, and the instructor's functions that call it. */
  functions: Set<string>;
  /** Those that have it as an attribute: a `Grader`, or the module. */
  owners: Set<string>;
};

/** Helpers are followed through this many other helpers, whatever order they are written in. */
const MAX_HELPER_DEPTH = 5;

/** How many tokens of a call are read for its label, so that nested calls stay cheap. */
const LABEL_REACH = 20;

export const keyOf = (label: string): string => (label.split(":")[0] ?? "").trim();

function isCheckAt(tokens: Token[], at: number, { functions, owners }: CheckNames): boolean {
  const [owner, before, token] = [tokens[at - 2], tokens[at - 1], tokens[at]];
  if (token?.kind !== "name" || before?.text === "def" || tokens[at + 1]?.text === "=")
    return false;
  if (before?.text !== ".") return functions.has(token.text);
  return token.text === "check" && owners.has(owner?.text ?? "");
}

const isCallAt = (tokens: Token[], at: number, names: CheckNames): boolean =>
  tokens[at + 1]?.text === "(" && isCheckAt(tokens, at, names);

export const callsCheck = ({ tokens }: Statement, names: CheckNames): boolean =>
  tokens.some((_, at) => isCallAt(tokens, at, names));

const mentionsCheck = ({ tokens }: Span, names: CheckNames): boolean =>
  tokens.some((_, at) => isCheckAt(tokens, at, names));

/** As in `test = grader.check`, or a `lambda` or `partial` that wraps it. */
function isAlias(statement: Statement, names: CheckNames): boolean {
  const texts = statement.tokens.map((token) => token.text);
  if (texts[1] !== "=") return false;
  if (texts.at(-1) === "check") return usesMograder(statement) || mentionsCheck(statement, names);
  const wraps = texts[2] === "lambda" || texts.slice(2, 5).includes("partial");
  return wraps && mentionsCheck(statement, names);
}

const isImport = (span: Span): boolean => ["import", "from"].includes(firstWord(span));

/** Whether running the statement may call `check`, as opposed to defining a way to call it. */
export const runsCheck = (statement: Statement, names: CheckNames): boolean =>
  !isDefinition(statement) &&
  !isAlias(statement, names) &&
  statement.lines.some(
    (line) =>
      !isImport(line) &&
      line.tokens.some((token) => token.text === "(") &&
      mentionsCheck(line, names),
  );

export const usesMograder = ({ tokens }: Statement): boolean =>
  namesIn(tokens).some((name) => name === "mograder" || name === "Grader");

function checkNamesMadeBy(statement: Statement, names: CheckNames): string[] {
  const { tokens } = statement;
  if (isImport(statement)) {
    const at = tokens.findIndex((token) => token.text === "check");
    const alias = at >= 0 && tokens[at + 1]?.text === "as" ? tokens[at + 2] : undefined;
    return alias && usesMograder(statement) ? [alias.text] : [];
  }
  const isHelper = isDefinition(statement) && callsCheck(statement, names);
  return isHelper || isAlias(statement, names) ? bindingsOf(statement) : [];
}

export function checkNamesOf(cells: Cell[]): CheckNames {
  const all = cells.flatMap((cell) => statements(withoutSolutions(cell.source)));
  // Without mograder, a function called `check` is the notebook's own.
  if (!all.some(usesMograder)) return { functions: new Set(), owners: new Set() };
  const owners = new Set(all.filter(usesMograder).flatMap(bindingsOf)).add("runtime");
  const names = { functions: new Set(["check"]), owners };
  for (let pass = 0; pass < MAX_HELPER_DEPTH; pass++) {
    const made = new Set(all.flatMap((statement) => checkNamesMadeBy(statement, names)));
    if (made.isSubsetOf(names.functions)) break;
    names.functions = names.functions.union(made);
  }
  return names;
}

/** A label that is put together as the cell runs will do, so long as its key is spelt out. */
function labelAt(tokens: Token[], open: number): string[] {
  const { items } = bracketItems(tokens.slice(open, open + LABEL_REACH), 0);
  const named = items.find(([name, equals]) => name?.text === "label" && equals?.text === "=");
  const argument = named?.slice(2) ?? items[0] ?? [];
  const [first] = argument;
  if (first?.kind !== "string") return [];
  if (argument.every((token) => token.kind === "string" && !isFormatted(token))) {
    return [argument.map(stringValue).join("")];
  }
  const label = stringValue(first);
  return /^[^{%]*:/.test(label) ? [label] : [];
}

/** The labels that can be read from the code without running it. */
export const writtenLabels = (code: string, names: CheckNames): string[] =>
  statements(code).flatMap(({ tokens }) =>
    tokens.flatMap((_, at) => (isCallAt(tokens, at, names) ? labelAt(tokens, at + 1) : [])),
  );
