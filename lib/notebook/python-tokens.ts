export type Token = {
  kind: "name" | "number" | "string" | "operator" | "comment" | "newline";
  text: string;
  /** Offset in the text. */
  start: number;
  /** How many brackets surround it. A bracket does not surround itself. */
  depth: number;
  /** A string with no closing quote. */
  unclosed?: true;
};

const NAME = /[\p{ID_Start}_]\p{ID_Continue}*/uy;
const NUMBER = /\.?\d[\w.]*(?:(?<=[eE])[+-]\d+)?/y;
const OPERATOR = /\*\*=?|\/\/=?|<<=?|>>=?|->|\.\.\.|[-+*/%&|^@<>=!:]=|[\s\S]/y;
const COMMENT = /#[^\n]*/y;
const SPACE = /[ \t\f]+|\\\n/y;
const PLAIN_TEXT = /[^"'\\{\n]*/y;
const STRING_OPENING = /([rbuft]{0,2})("""|'''|"|')/iy;

/** Python refuses f-strings nested far deeper than this; we only need not to overflow the stack. */
const MAX_NESTING = 50;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

type StringEnd = { end: number; closed: boolean };

/** The offset after an f-string's `{field}`, which may hold strings with the same quotes. */
function fieldEnd(text: string, from: number, quote: string, nesting: number): number {
  let depth = 0;
  let inFormat = false;
  for (let at = from; at < text.length; at++) {
    const char = text.charAt(at);
    if (inFormat && text.startsWith(quote, at)) return at;
    if (char === "\n" && quote.length === 1) return at;
    const inner = inFormat ? undefined : stringEnd(text, at, nesting + 1);
    if (inner) at = inner.end - 1;
    else if (char === "{" || (!inFormat && "([".includes(char))) depth++;
    else if (char === "}" || (!inFormat && ")]".includes(char))) depth--;
    else if (char === ":" && depth === 1) inFormat = true;
    if (depth <= 0) return at + 1;
  }
  return text.length;
}

function stringEnd(text: string, from: number, nesting: number): StringEnd | undefined {
  const match = matchAt(STRING_OPENING, text, from);
  if (!match) return undefined;
  const [opening, prefix = "", quote = ""] = match;
  const hasFields = /[ft]/i.test(prefix) && nesting < MAX_NESTING;
  let at = from + opening.length;
  while (at < text.length) {
    at += matchAt(PLAIN_TEXT, text, at)?.[0].length ?? 0;
    const char = text.charAt(at);
    if (text.startsWith(quote, at)) return { end: at + quote.length, closed: true };
    if (char === "\n" && quote.length === 1) return { end: at, closed: false };
    if (char === "\\") at += text[at + 1] === "{" ? 1 : 2;
    else if (!hasFields || char !== "{") at++;
    else at = text[at + 1] === "{" ? at + 2 : fieldEnd(text, at, quote, nesting);
  }
  return { end: text.length, closed: false };
}

function plainToken(text: string, at: number): Pick<Token, "kind" | "text"> {
  if (text[at] === "\n") return { kind: "newline", text: "\n" };
  const name = matchAt(NAME, text, at)?.[0];
  if (name) return { kind: "name", text: name };
  const number = matchAt(NUMBER, text, at)?.[0];
  if (number) return { kind: "number", text: number };
  const comment = matchAt(COMMENT, text, at)?.[0];
  if (comment) return { kind: "comment", text: comment };
  return { kind: "operator", text: matchAt(OPERATOR, text, at)?.[0] ?? text.charAt(at) };
}

export const opensBracket = (token: Token): boolean =>
  token.kind === "operator" && "([{".includes(token.text);

export const closesBracket = (token: Token): boolean =>
  token.kind === "operator" && ")]}".includes(token.text);

/** Splits any text with `\n` line ends as Python would, going on past whatever Python refuses. */
export function* tokenise(text: string, from = 0): Generator<Token> {
  let depth = 0;
  let start = from;
  while (start < text.length) {
    const space = matchAt(SPACE, text, start)?.[0];
    if (space) {
      start += space.length;
      continue;
    }
    const string = stringEnd(text, start, 0);
    const found = string
      ? { kind: "string" as const, text: text.slice(start, string.end) }
      : plainToken(text, start);
    const token: Token = { kind: found.kind, text: found.text, start, depth };
    if (string?.closed === false) token.unclosed = true;
    if (opensBracket(token)) depth++;
    if (closesBracket(token) && depth > 0) token.depth = --depth;
    start += token.text.length;
    yield token;
  }
}

export const endOf = (token: Token): number => token.start + token.text.length;

/** Whether every string and bracket is closed. */
export function isBalanced(code: string): boolean {
  let open = 0;
  for (const token of tokenise(code)) {
    if (opensBracket(token)) open++;
    if (token.unclosed || (closesBracket(token) && --open < 0)) return false;
  }
  return open === 0;
}
