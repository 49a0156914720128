import { firstWord, type Span, type Statement, statements } from "./python-lines";
import { isFormatted } from "./python-literals";
import { closesBracket, opensBracket, type Token, tokenise } from "./python-tokens";

const BLOCK_WORDS = new Set(
  "if elif else for while try except finally with async def class".split(" "),
);

const isVariable = (tokens: Token[], at: number): boolean =>
  tokens[at]?.kind === "name" && tokens[at - 1]?.text !== ".";

/** The plain names among assignment targets: `a` and `b` in `a, (b, c[i], d.e)`. */
function targetNames(tokens: Token[]): string[] {
  const names: string[] = [];
  let skipBelow = Number.POSITIVE_INFINITY;
  tokens.forEach((token, at) => {
    if (token.depth > skipBelow) return;
    const before = tokens[at - 1];
    const isSubscript =
      opensBracket(token) && before && (before.kind === "name" || closesBracket(before));
    skipBelow = isSubscript ? token.depth : Number.POSITIVE_INFINITY;
    const isPlain = ![".", "[", "("].includes(tokens[at + 1]?.text ?? "");
    if (isVariable(tokens, at) && isPlain) names.push(token.text);
  });
  return names;
}

function importedNames(tokens: Token[]): string[] {
  const list = tokens.slice(tokens.findIndex((token) => token.text === "import") + 1);
  return list
    .filter((token) => token.kind === "name" || token.text === "," || token.text === ".")
    .map((token) => token.text)
    .join(" ")
    .split(",")
    .flatMap((item) => /\S+/.exec(item.split(" as ").at(-1) ?? "")?.[0] ?? []);
}

function assignedNames(tokens: Token[]): string[] {
  const atTop = (texts: string[]) => (token: Token) => !token.depth && texts.includes(token.text);
  const stop = tokens.findIndex(atTop([":", "lambda"]));
  const targets = stop < 0 ? tokens : tokens.slice(0, stop);
  const isAnnotated = tokens[stop]?.text === ":" && tokens.some(atTop(["="]));
  const end = isAnnotated ? stop : targets.findLastIndex(atTop(["="]));
  return targetNames(targets.slice(0, Math.max(0, end)));
}

function simpleBindings(tokens: Token[]): string[] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === ";") parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts.flatMap((part) =>
    ["import", "from"].includes(part[0]?.text ?? "") ? importedNames(part) : assignedNames(part),
  );
}

const withoutAsync = ({ tokens }: Span): Token[] =>
  tokens[0]?.text === "async" ? tokens.slice(1) : tokens;

const opensScope = (line: Span): boolean =>
  ["def", "class"].includes(withoutAsync(line)[0]?.text ?? "");

function lineBindings(line: Span): string[] {
  if (!BLOCK_WORDS.has(firstWord(line))) return simpleBindings(line.tokens);
  const [keyword, ...rest] = withoutAsync(line);
  if (opensScope(line)) return rest.slice(0, 1).map((token) => token.text);
  const colon = rest.findIndex((token) => token.text === ":" && token.depth === 0);
  const inline = simpleBindings(rest.slice(colon + 1));
  if (keyword?.text === "for") {
    const end = rest.findIndex((token) => token.text === "in");
    return [...targetNames(rest.slice(0, end)), ...inline];
  }
  const aliases = rest.filter((_, at) => keyword?.text === "with" && rest[at - 1]?.text === "as");
  return [...targetNames(aliases), ...inline];
}

/** The names that a top-level statement gives a value, outside its functions and classes. */
export function bindingsOf(statement: Statement): string[] {
  let scopeIndent = Number.POSITIVE_INFINITY;
  return statement.lines.flatMap((line) => {
    if (line.indent > scopeIndent) return [];
    scopeIndent = opensScope(line) ? line.indent : Number.POSITIVE_INFINITY;
    return lineBindings(line);
  });
}

export const isDefinition = (statement: Statement): boolean =>
  statement.lines.some((line) => line.indent === 0 && opensScope(line));

export const boundNames = (code: string): Set<string> =>
  new Set(statements(code).flatMap(bindingsOf));

/** Every name that the tokens may read or write, those in the fields of f-strings too. */
export const namesIn = (tokens: Token[]): string[] =>
  tokens.flatMap((token, at) => {
    if (isVariable(tokens, at)) return [token.text];
    const fields = isFormatted(token) ? (token.text.match(/\{[^{}]*/g) ?? []) : [];
    return fields.flatMap((field) => field.match(/[\p{ID_Start}_]\p{ID_Continue}*/gu) ?? []);
  });

export const mentionedNames = (code: string): Set<string> => new Set(namesIn([...tokenise(code)]));

/** marimo keeps a name with one leading underscore to its own cell. */
export const isCellLocal = (name: string): boolean => /^_(?!_.)/.test(name);

/** The names that other marimo cells can see. */
export const definedNames = (code: string): Set<string> =>
  new Set([...boundNames(code)].filter((name) => !isCellLocal(name)));
