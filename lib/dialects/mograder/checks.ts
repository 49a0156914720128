import { firstWord, type Statement, statements } from "@/lib/notebook/python-lines";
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

export const keyOf = (label: string): string => (label.split(":")[0] ?? "").trim();

function isCheckAt(tokens: Token[], at: number, { functions, owners }: CheckNames): boolean {
  const [owner, before, token] = [tokens[at - 2], tokens[at - 1], tokens[at]];
  if (token?.kind !== "name" || before?.text === "def" || tokens[at + 1]?.text === "=")
    return false;
  if (before?.text !== ".") return functions.has(token.text);
  return token.text === "check" && owners.has(owner?.text ?? "");
}

export const mentionsCheck = ({ tokens }: Statement, names: CheckNames): boolean =>
  tokens.some((_, at) => isCheckAt(tokens, at, names));

const isImport = (statement: Statement): boolean =>
  ["import", "from"].includes(firstWord(statement));

/** Whether running the statement may call `check`, as opposed to defining a way to call it. */
export const runsCheck = (statement: Statement, names: CheckNames): boolean =>
  !isDefinition(statement) &&
  mentionsCheck(statement, names) &&
  statement.lines.some(
    ({ tokens }) =>
      !["import", "from"].includes(tokens[0]?.text ?? "") &&
      tokens.some((token) => token.text === "("),
  ) &&
  !["lambda", "partial"].includes(statement.tokens[2]?.text ?? "");

export const usesMograder = ({ tokens }: Statement): boolean =>
  namesIn(tokens).some((name) => name === "mograder" || name === "Grader");

function learn(statement: Statement, names: CheckNames): void {
  const { tokens } = statement;
  if (usesMograder(statement)) for (const name of bindingsOf(statement)) names.owners.add(name);
  if (isImport(statement)) {
    const at = tokens.findIndex((token) => token.text === "check");
    const alias = tokens[at + 1]?.text === "as" ? tokens[at + 2] : undefined;
    if (at >= 0 && alias) names.functions.add(alias.text);
  } else if (mentionsCheck(statement, names) && !runsCheck(statement, names)) {
    for (const name of bindingsOf(statement)) names.functions.add(name);
  }
}

export function checkNamesOf(cells: Cell[]): CheckNames {
  const all = cells.flatMap((cell) => statements(withoutSolutions(cell.source)));
  // Without mograder, a function called `check` is the notebook's own.
  if (!all.some(usesMograder)) return { functions: new Set(), owners: new Set() };
  const names = { functions: new Set(["check"]), owners: new Set(["runtime"]) };
  for (let pass = 0, known = 0; pass < MAX_HELPER_DEPTH; pass++) {
    for (const statement of all) learn(statement, names);
    if (names.functions.size + names.owners.size === known) break;
    known = names.functions.size + names.owners.size;
  }
  return names;
}

/** A label that is put together as the cell runs will do, so long as its key is spelt out. */
function labelAt(tokens: Token[], open: number): string[] {
  const { items } = bracketItems(tokens, open);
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
    tokens.flatMap((_, at) =>
      tokens[at + 1]?.text === "(" && isCheckAt(tokens, at, names) ? labelAt(tokens, at + 1) : [],
    ),
  );
