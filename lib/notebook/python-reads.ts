import { firstWord, type Span, type Statement, statements } from "./python-lines";
import { bindingsOf, namesIn } from "./python-names";
import type { Token } from "./python-tokens";

const isFunction = ({ tokens }: Span): boolean =>
  tokens[tokens[0]?.text === "async" ? 1 : 0]?.text === "def";

/** A statement's lines that run with it, and each function that it defines. */
function scopesOf({ lines }: Statement): { own: Span[]; functions: Span[][] } {
  const own: Span[] = [];
  const functions: Span[][] = [];
  let open: Span[] | undefined;
  for (const line of lines) {
    if (open && line.indent <= (open[0]?.indent ?? 0)) open = undefined;
    if (!open && isFunction(line)) {
      open = [];
      functions.push(open);
    }
    (open ?? own).push(line);
  }
  return { own, functions };
}

const parametersOf = ({ tokens }: Span): string[] =>
  tokens
    .filter(({ depth }, at) => depth === 1 && /^([(,]|\*\*?)$/.test(tokens[at - 1]?.text ?? ""))
    .map(({ text }) => text);

/** The variables of the line's lambdas and comprehensions. */
function inlineVariables(tokens: Token[]): string[] {
  let until: string | undefined;
  return tokens.flatMap(({ text, depth }, at) => {
    if (text === "lambda") until = ":";
    else if (text === "for" && depth > 0) until = "in";
    else if (text === until) until = undefined;
    return until && tokens[at - 1]?.text !== "=" ? [text] : [];
  });
}

function readOn(line: Span): string[] {
  if (["import", "from"].includes(firstWord(line))) return [];
  const { tokens } = line;
  const isKeyword = (token: Token, at: number) => token.depth > 0 && tokens[at + 1]?.text === "=";
  const inline = new Set(inlineVariables(tokens));
  return namesIn(tokens.filter((token, at) => !isKeyword(token, at))).filter(
    (name) => !inline.has(name),
  );
}

function readByFunction(lines: Span[]): string[] {
  const bound = lines.flatMap((line) => bindingsOf({ ...line, lines: [line] }));
  const local = new Set([...bound, ...lines.filter(isFunction).flatMap(parametersOf)]);
  return lines.flatMap(readOn).filter((name) => !local.has(name));
}

/** The global names that the code uses: `mentionedNames`, less local variables and keywords. */
export const globalNames = (code: string): Set<string> =>
  new Set(
    statements(code)
      .map(scopesOf)
      .flatMap(({ own, functions }) => [
        ...own.flatMap(readOn),
        ...functions.flatMap(readByFunction),
      ]),
  );

/** Whether the code awaits outside its functions. */
export const awaits = (code: string): boolean =>
  statements(code)
    .flatMap((statement) => scopesOf(statement).own)
    .some(({ tokens }) => tokens.some(({ text }) => text === "await" || text === "async"));
