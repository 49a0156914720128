import { type Token, tokenise } from "./python-tokens";

/** Code from line `first` to line `last`, both counted from 0. Its tokens leave out comments. */
export type Span = { first: number; last: number; indent: number; tokens: Token[] };

export const indentOf = (line: string): string => /^[ \t]*/.exec(line)?.[0] ?? "";

export const isBlank = (line: string): boolean => line.trim() === "";

function countNewlines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Each token with the lines on which it starts and ends. */
function* placedTokens(code: string): Generator<{ token: Token; first: number; last: number }> {
  let line = 0;
  let offset = 0;
  for (const token of tokenise(code)) {
    const first = line + countNewlines(code.slice(offset, token.start));
    line = first + countNewlines(token.text);
    offset = token.start + token.text.length;
    yield { token, first, last: line };
  }
}

/** Python's logical lines: brackets, strings and backslashes join physical ones. */
export function logicalLines(code: string): Span[] {
  const spans: Span[] = [];
  let open: Span | undefined;
  for (const { token, first, last } of placedTokens(code)) {
    if (token.kind === "newline" && token.depth === 0) open = undefined;
    if (token.kind === "newline" || token.kind === "comment") continue;
    if (!open) {
      const indent = token.start === 0 ? 0 : token.start - code.lastIndexOf("\n", token.start) - 1;
      open = { first, last, indent, tokens: [] };
      spans.push(open);
    }
    open.last = last;
    open.tokens.push(token);
  }
  return spans;
}

export const firstWord = (span: Span | undefined): string => span?.tokens[0]?.text ?? "";

export type Statement = Span & { lines: Span[] };

const CONTINUATIONS = new Set(["elif", "else", "except", "finally"]);

/** The top-level statements, each with its decorators and its whole block. */
export function statements(code: string): Statement[] {
  const groups: Span[][] = [];
  for (const line of logicalLines(code)) {
    const group = groups.at(-1);
    const continues =
      line.indent > 0 || CONTINUATIONS.has(firstWord(line)) || firstWord(group?.at(-1)) === "@";
    if (group && continues) group.push(line);
    else groups.push([line]);
  }
  return groups.map((lines) => ({
    first: lines[0]?.first ?? 0,
    last: lines.at(-1)?.last ?? 0,
    indent: 0,
    tokens: lines.flatMap((line) => line.tokens),
    lines,
  }));
}

/** Drops blank lines from both ends. */
export function trimLines(lines: string[]): string[] {
  const hasText = (line: string) => !isBlank(line);
  return lines.slice(Math.max(0, lines.findIndex(hasText)), lines.findLastIndex(hasText) + 1);
}

/**
 * Removes the first line's indent from every line, as marimo does. A multi-line string moves with
 * its code, unless some of its text is indented less: then the whole string stays as it is.
 */
export function dedent(text: string): string {
  const lines = trimLines(text.split("\n"));
  const indent = indentOf(lines[0] ?? "");
  const shift = (line: string) => line.slice(Math.min(indent.length, indentOf(line).length));
  const result = lines.map((line) => (line.startsWith(indent) ? shift(line) : line));
  for (const { token, first, last } of placedTokens(lines.join("\n"))) {
    if (token.kind !== "string" || first === last) continue;
    const inside = lines.slice(first + 1, last + 1);
    const stays = inside.some((line) => !isBlank(line) && indentOf(line).length < indent.length);
    inside.forEach((line, index) => {
      result[first + 1 + index] = stays ? line : shift(line);
    });
  }
  return result.join("\n");
}
