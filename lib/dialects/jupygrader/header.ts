import { logicalLines } from "@/lib/notebook/python-lines";
import { type Literal, literalValue } from "@/lib/notebook/python-literals";
import { endOf, isBalanced, type Token } from "@/lib/notebook/python-tokens";

const VARIABLES = ["_test_case", "_points", "_grade_manually", "_obfuscate"] as const;
const MENTION = new RegExp(VARIABLES.join("|"));

export type Variable = (typeof VARIABLES)[number];

/** One assignment to a variable that jupygrader reads. `from` and `to` are its value's offsets. */
export type Setting = {
  variable: Variable;
  /** Undefined for anything that would have to be run. */
  value: Literal | undefined;
  from: number;
  to: number;
  /** The offset of its logical line, and of that line's end. */
  line: { from: number; to: number };
  indent: number;
  /** Nothing else is on its line. */
  isAlone: boolean;
};

const isAtTop = (token: Token, text: string) => token.depth === 0 && token.text === text;

function splitAt(tokens: Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (isAtTop(token, separator)) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts.filter((part) => part.length > 0);
}

const withoutParentheses = (tokens: Token[]): Token[] =>
  tokens[0]?.text === "(" && tokens.at(-1)?.text === ")" ? tokens.slice(1, -1) : tokens;

/** The variable in `_points`, `_points: int` or `if hard: _points`. */
function variableIn(target: Token[]): Variable | undefined {
  const alone = splitAt(target, ":").flatMap((part) => (part.length === 1 ? part : []));
  return VARIABLES.find((variable) => alone.some(({ text }) => text === variable));
}

function assignments(statement: Token[]) {
  // `+=` is left in the value, which is then no literal.
  const update = statement.findIndex(({ text, depth }) => !depth && /^[-+*/]+=$/.test(text));
  const targets =
    update > 0 ? [statement.slice(0, update), statement.slice(update)] : splitAt(statement, "=");
  const value = targets.pop() ?? [];
  const [first, last] = [value[0], value.at(-1)];
  const variables = new Set(targets.flatMap((target) => variableIn(target) ?? []));
  if (!first || !last) return [];
  return [...variables].map((variable) => ({
    ...{ variable, from: first.start, to: endOf(last) },
    value: literalValue(withoutParentheses(value)),
    isPlain: targets.length === 1 && targets[0]?.[0]?.text === variable,
  }));
}

function settingsAt(code: string, offset: number): Setting[] {
  return logicalLines(code).flatMap(({ tokens, indent }) => {
    const [first, last] = [tokens[0], tokens.at(-1)];
    if (!first || !last) return [];
    const line = { from: offset + first.start, to: offset + endOf(last) };
    const statements = splitAt(tokens, ";");
    return statements.flatMap(assignments).map(({ isPlain, from, to, ...setting }) => ({
      ...{ ...setting, from: offset + from, to: offset + to, line, indent },
      isAlone: isPlain && statements.length === 1,
    }));
  });
}

/** In the code's order. A bracket or string that is never closed does not hide those below it. */
export function settingsIn(code: string): Setting[] {
  if (!MENTION.test(code)) return [];
  const settings = settingsAt(code, 0);
  if (isBalanced(code)) return settings;
  const lines = [...code.matchAll(/^_.*/gm)].flatMap((line) => settingsAt(line[0], line.index));
  return lines.length > settings.length ? lines : settings;
}

/** As in jupygrader, the least nested assignment counts, and of those the first. */
export const settingOf = (settings: Setting[], wanted: Variable): Setting | undefined =>
  settings.filter(({ variable }) => variable === wanted).sort((a, b) => a.indent - b.indent)[0];

/** What jupygrader calls a test case: a test, or an item that is marked by hand. */
export type Case = { name: string; points: number; isManual: boolean };

export function caseIn(code: string): Case | undefined {
  const settings = settingsIn(code);
  const [name, points, manual] = VARIABLES.map((variable) => settingOf(settings, variable)?.value);
  if (typeof name !== "string") return undefined;
  return {
    name,
    points: typeof points === "number" && points > 0 ? points : 0,
    isManual: manual === true,
  };
}

export const isObfuscated = (code: string): boolean =>
  settingOf(settingsIn(code), "_obfuscate")?.value === true;

/** The lines that only set jupygrader's variables, and the rest of the code. */
export function splitHeader(code: string): { header: string; body: string } {
  const [header, body]: [string[], string[]] = [[], []];
  let at = 0;
  for (const { line, indent, isAlone } of settingsIn(code)) {
    if (!isAlone || indent > 0) continue;
    const next = code.indexOf("\n", line.to) + 1 || code.length;
    body.push(code.slice(at, line.from));
    header.push(code.slice(line.from, next).trimEnd());
    at = next;
  }
  return {
    header: header.join("\n"),
    body: (body.join("") + code.slice(at)).replace(/^\n+/, "").trimEnd(),
  };
}

/** Such as a manual item whose answer is in the cell above. */
export function isOnlyHeader(code: string): boolean {
  const { header, body } = splitHeader(code);
  return header !== "" && logicalLines(body).length === 0;
}

/** The code of a test case with other points, and everything else as it was. */
export function withPointsIn(code: string, points: number): string {
  const settings = settingsIn(code);
  const written = settings.filter(({ variable }) => variable === "_points");
  const named = settingOf(settings, "_test_case");
  if (written.length === 0 && named) {
    const end = named.isAlone ? `${code}\n`.indexOf("\n", named.to) : named.to;
    const joint = named.isAlone
      ? `\n${code.slice(named.line.from - named.indent, named.line.from)}`
      : "; ";
    return `${code.slice(0, end)}${joint}_points = ${points}${code.slice(end)}`;
  }
  const pieces = written.map(({ from }, at) => code.slice(written[at - 1]?.to, from) + points);
  return pieces.join("") + code.slice(written.at(-1)?.to);
}
