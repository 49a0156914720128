import { PYTHON_BUILTINS } from "@/lib/execution/python-builtins";
import { firstWord, type Span } from "@/lib/notebook/python-lines";
import { bracketItems, isFormatted } from "@/lib/notebook/python-literals";
import { bindingsOf, isCellLocal, namesIn } from "@/lib/notebook/python-names";
import { opensBracket, type Token } from "@/lib/notebook/python-tokens";
import { wordsIn } from "./cells";

const KEYWORDS = new Set(
  `False None True and as assert async await break class continue def del elif else except finally
  for from global if import in is lambda nonlocal not or pass raise return try while with
  yield`.split(/\s+/),
);

/** With any of these, a variable's spelling may be seen from outside its scope. */
const REFLECTION = new Set(
  "eval exec locals globals vars dir global nonlocal class match timeit".split(" "),
);

/** The tokens in which some names mean variables of that scope's own. */
type Scope = { names: Set<string>; tokens: Token[] };

const bindingsOn = (line: Span): string[] => bindingsOf({ ...line, lines: [line] });
const isDef = (line: Span): boolean => line.tokens.slice(0, 2).some(({ text }) => text === "def");

/** The lines of a block that are not inside one of its functions, less those functions' own names. */
function variablesOf(block: Span[]): string[] {
  let inner = Number.POSITIVE_INFINITY;
  return block.flatMap((line) => {
    if (line.indent > inner) return [];
    inner = isDef(line) ? line.indent : Number.POSITIVE_INFINITY;
    return isDef(line) ? [] : bindingsOn(line);
  });
}

function functionScope(head: Span, after: Span[], reserved: Set<string>): Scope {
  const end = after.findIndex(({ indent }) => indent <= head.indent);
  const body = after.slice(0, end < 0 ? undefined : end);
  const { items, close } = bracketItems(
    head.tokens,
    head.tokens.findIndex(({ text }) => text === "("),
  );
  const parameters = items.flatMap((item) => item.find(({ kind }) => kind === "name") ?? []);
  const colon = head.tokens.findIndex(
    ({ text, depth }, at) => at > close && text === ":" && !depth,
  );
  const inline = colon < 0 ? [] : head.tokens.slice(colon + 1);
  const given = new Set(parameters.map(({ text }) => text));
  return {
    names: given.union(new Set(variablesOf(body))).difference(given.intersection(reserved)),
    tokens: [...parameters, ...inline, ...body.flatMap(({ tokens }) => tokens)],
  };
}

/** Only the first `for` of a comprehension, whose iterable is read outside it. */
function comprehensionScopes({ tokens }: Span): Scope[] {
  if (!tokens.some(({ text, depth }) => text === "for" && depth > 0)) return [];
  return tokens.flatMap((open, at) => {
    if (!opensBracket(open)) return [];
    const inside = tokens.slice(at + 1, bracketItems(tokens, at).close);
    const find = (word: string, from: number) =>
      inside.findIndex(
        ({ text, depth }, i) => i > from && text === word && depth === open.depth + 1,
      );
    const start = find("for", -1);
    const source = find("in", start);
    const targets = inside.slice(start + 1, source);
    const isPlain = targets.every(({ kind, text }) => kind === "name" || "(),".includes(text));
    if (start < 0 || source < 0 || !isPlain) return [];
    const ends = [find("if", source), find("for", source)].filter((end) => end >= 0);
    const outside = new Set(inside.slice(source, Math.min(inside.length, ...ends)));
    return [
      { names: new Set(namesIn(targets)), tokens: inside.filter((each) => !outside.has(each)) },
    ];
  });
}

/** The names of keyword arguments, and of a `lambda`'s defaults, but not of a `def`'s. */
function keywordsOn(line: Span): Token[] {
  const { tokens } = line;
  const head = isDef(line) ? bracketItems(tokens, tokens.findIndex(opensBracket)).close : 0;
  return tokens.filter(
    ({ kind, depth }, at) =>
      kind === "name" && tokens[at + 1]?.text === "=" && depth > (at < head ? 1 : 0),
  );
}

/** Names that an import chose, or that a string may read: f-strings, pandas' `@`, formulas. */
function pinnedOn(line: Span): string[] {
  const { tokens } = line;
  const isSpecial = tokens.some(({ text }) => text === "import") || firstWord(line) === "@";
  return tokens.flatMap((token, at) => {
    if (token.kind === "name") return isSpecial || tokens[at - 1]?.text === "def" ? token.text : [];
    const mayRead = token.kind === "string" && (isFormatted(token) || /[@~]/.test(token.text));
    return mayRead ? wordsIn(token.text) : [];
  });
}

export type Naming = {
  /** Names that the assignment uses, so that a test may pass them as keywords. */
  reserved: Set<string>;
  /** Whether nothing outside the answer can see a variable that its cells set. */
  isPrivate: (name: string) => boolean;
};

/** Numbers the variables whose spelling makes no difference, in the order that they are met. */
export function numberLocals(cells: Span[][], naming: Naming): Map<Token, string> {
  const lines = cells.flat();
  const all = lines.flatMap(({ tokens }) => tokens);
  if (all.some(({ text }) => REFLECTION.has(text))) return new Map();
  const keywords = new Set(lines.flatMap(keywordsOn));
  const passed = new Set([...keywords].map(({ text }) => text));
  // A parameter that is passed by keyword must be spelt as the call spells it.
  const parameters = lines
    .filter((line) => isDef(line) || line.tokens.some(({ text }) => text === "lambda"))
    .flatMap(({ tokens }) => namesIn(tokens.filter((token) => !keywords.has(token))));
  const pinned = new Set([
    ...lines.flatMap(pinnedOn),
    ...parameters.filter((name) => passed.has(name)),
  ]);
  // From the outside in, so that the innermost scope has the last word.
  const scopes: Scope[] = [
    { names: new Set(cells.flatMap(variablesOf).filter(naming.isPrivate)), tokens: all },
    ...cells.flatMap((cell) =>
      cell.flatMap((line, at) =>
        isDef(line) ? functionScope(line, cell.slice(at + 1), naming.reserved) : [],
      ),
    ),
    ...lines.flatMap(comprehensionScopes),
  ];
  const variableOf = new Map<Token, string>();
  scopes.forEach(({ names, tokens }, index) => {
    for (const token of tokens) {
      if (names.has(token.text)) variableOf.set(token, `${index} ${token.text}`);
    }
  });

  const numbers = new Map<string, number>();
  const numbered = new Map<Token, string>();
  all.forEach((token, at) => {
    const variable = variableOf.get(token);
    const isFixed = [pinned, KEYWORDS, PYTHON_BUILTINS].some((names) => names.has(token.text));
    if (!variable || isFixed || keywords.has(token) || all[at - 1]?.text === ".") return;
    numbers.set(variable, numbers.get(variable) ?? numbers.size);
    // In marimo, an underscore keeps a name from the answer's other cells.
    const isHidden = cells.length > 1 && isCellLocal(token.text);
    numbered.set(token, `${isHidden ? "§" : "¶"}${numbers.get(variable)}`);
  });
  return numbered;
}
