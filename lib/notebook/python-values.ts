import {
  bracketItems,
  isFormatted,
  type Literal,
  literalValue,
  stringValue,
} from "./python-literals";
import { opensBracket, type Token } from "./python-tokens";

/** Stands in a list or dictionary for whatever running the code would have put there. */
export const UNKNOWN = Symbol("unknown");

/** A tuple or a set is read as a list. */
export type Value = Literal | typeof UNKNOWN | Value[] | Map<string, Value>;

/** What a name stands for, with its attributes and keys: `a.b["c"]` is `["a", "b", "c"]`. */
export type LookUp = (path: string[]) => Value;

const MAX_DEPTH = 20;
/** A few lines that each double a value must not fill the memory. */
const MAX_LENGTH = 10_000;
export const MAX_ITEMS = 1000;

/** The runs of tokens between the separators that are outside any bracket. */
export function splitAt(tokens: Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === separator && token.depth === tokens[0]?.depth) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

export function add(a: Value, b: Value): Value {
  if (typeof a === "number" && typeof b === "number") return a + b;
  if (typeof a === "string" && typeof b === "string" && a.length + b.length <= MAX_LENGTH) {
    return a + b;
  }
  const areLists = Array.isArray(a) && Array.isArray(b);
  return areLists && a.length + b.length <= MAX_ITEMS ? [...a, ...b] : UNKNOWN;
}

function multiply(a: Value, b: Value): Value {
  if (typeof b !== "number") return typeof a === "number" ? multiply(b, a) : UNKNOWN;
  if (typeof a === "number") return a * b;
  const fits = typeof a === "string" && Number.isInteger(b) && a.length * b <= MAX_LENGTH;
  return fits ? a.repeat(Math.max(0, b)) : UNKNOWN;
}

function textOf(token: Token, lookUp: LookUp): Value {
  if (token.unclosed || /^r?[bt]/i.test(token.text)) return UNKNOWN;
  // A character that is given by its name.
  if (!/^f?r/i.test(token.text) && token.text.replaceAll("\\\\", "").includes("\\N{"))
    return UNKNOWN;
  if (!isFormatted(token)) return stringValue(token);
  const fill = (piece: string, index: number): Value => {
    if (index % 2 === 0) return /[{}]/.test(piece) ? UNKNOWN : piece;
    if (piece === "{{" || piece === "}}") return piece.charAt(0);
    const value = lookUp([piece.slice(1, -1)]);
    return typeof value === "string" ? value : Number.isInteger(value) ? String(value) : UNKNOWN;
  };
  return stringValue(token)
    .split(/(\{\{|\}\}|\{\w{1,100}\})/)
    .map(fill)
    .reduce(add);
}

/** The names and keys of `a.b["c"]`. Undefined for any other expression. */
export function pathOf(tokens: Token[], lookUp: LookUp): string[] | undefined {
  if (tokens[0]?.kind !== "name" || tokens.length > 100) return undefined;
  const path = [tokens[0].text];
  for (let at = 1; at < tokens.length; at++) {
    const next = tokens[at + 1];
    if (tokens[at]?.text === "." && next?.kind === "name") {
      path.push(next.text);
      at++;
      continue;
    }
    if (tokens[at]?.text !== "[") return undefined;
    const { close } = bracketItems(tokens, at);
    const key = readValue(tokens.slice(at + 1, close), lookUp);
    if (typeof key !== "string" || close === tokens.length) return undefined;
    path.push(key);
    at = close;
  }
  return path;
}

/** The items of `{"a": 1, **more}`, or the arguments of `dict(more, a=1)`. */
export function dictionaryOf(items: Token[][], lookUp: LookUp): Value {
  const entries = new Map<string, Value>();
  for (const item of items) {
    const isKeyword = item[0]?.kind === "name" && item[1]?.text === "=";
    const [first = [], second, third] = splitAt(item, isKeyword ? "=" : ":");
    const key = isKeyword
      ? item[0]?.text
      : readValue(first.slice(first[0]?.text === "**" ? 1 : 0), lookUp);
    if (second && !third && typeof key === "string") entries.set(key, readValue(second, lookUp));
    else if (second || !(key instanceof Map)) return UNKNOWN;
    else for (const entry of key) entries.set(...entry);
    if (entries.size > MAX_ITEMS) return UNKNOWN;
  }
  return entries;
}

function bracketed(tokens: Token[], open: number, lookUp: LookUp): Value {
  const { items, close } = bracketItems(tokens, open);
  if (close !== tokens.length - 1) return UNKNOWN;
  const bracket = tokens[open]?.text;
  const [first] = items;
  const isSet = first && first[0]?.text !== "**" && splitAt(first, ":").length === 1;
  if (open > 0 || (bracket === "{" && !isSet)) return dictionaryOf(items, lookUp);
  const isGrouping = bracket === "(" && first?.length === tokens.length - 2;
  return isGrouping ? readValue(first, lookUp) : items.map((item) => readValue(item, lookUp));
}

function atom(tokens: Token[], lookUp: LookUp): Value {
  const [first, second] = tokens;
  if (!first || first.depth > MAX_DEPTH) return UNKNOWN;
  if (tokens.every(({ kind }) => kind === "string")) {
    return tokens.map((token) => textOf(token, lookUp)).reduce(add);
  }
  if (opensBracket(first)) return bracketed(tokens, 0, lookUp);
  if (first.text === "dict" && second?.text === "(") return bracketed(tokens, 1, lookUp);
  const literal = tokens.length <= 2 ? literalValue(tokens) : undefined;
  if (literal !== undefined) return literal;
  const path = pathOf(tokens, lookUp);
  return path ? lookUp(path) : UNKNOWN;
}

/** The value of literals and names, joined by `+` and `*`. Nothing is run. */
export function readValue(tokens: Token[], lookUp: LookUp): Value {
  const product = (term: Token[]) =>
    splitAt(term, "*")
      .map((factor) => atom(factor, lookUp))
      .reduce(multiply);
  return splitAt(tokens, "+").map(product).reduce(add);
}
