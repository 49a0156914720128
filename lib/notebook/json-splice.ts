import { endOfString } from "./ipynb-json";

type Span = { start: number; end: number };
type Member = Span & { key: string | number; keyStart: number };

export type JsonPath = (string | number)[];

function searchFrom(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

const SOMETHING = /[^\s,:]/g;
const END_OF_LITERAL = /[\s,\]}]/g;
const STRUCTURE = /["{}[\]]/g;

function endOfValue(text: string, start: number): number {
  if (!'"{['.includes(text.charAt(start))) return searchFrom(END_OF_LITERAL, text, start);
  let [at, depth] = [start, 0];
  do {
    at = searchFrom(STRUCTURE, text, at);
    if (text[at] !== '"') depth += "{[".includes(text.charAt(at)) ? 1 : -1;
    at = text[at] === '"' ? endOfString(text, at) + 1 : at + 1;
  } while (depth > 0 && at < text.length);
  return at;
}

function membersOf(text: string, { start, end }: Span): Member[] {
  const members: Member[] = [];
  if (!"{[".includes(text.charAt(start))) return members;
  for (let at = searchFrom(SOMETHING, text, start + 1); at < end - 1; ) {
    const keyEnd = text[start] === "{" ? endOfString(text, at) + 1 : undefined;
    const key = keyEnd ? JSON.parse(text.slice(at, keyEnd)) : members.length;
    const from = keyEnd ? searchFrom(SOMETHING, text, keyEnd) : at;
    const to = endOfValue(text, from);
    members.push({ key, keyStart: at, start: from, end: to });
    at = searchFrom(SOMETHING, text, to);
  }
  return members;
}

function spanAt(text: string, path: JsonPath): Span | undefined {
  const start = searchFrom(SOMETHING, text, 0);
  return path.reduce<Span | undefined>(
    // Of a repeated key, the last counts.
    (span, key) => span && membersOf(text, span).findLast((member) => member.key === key),
    { start, end: endOfValue(text, start) },
  );
}

export const textAt = (text: string, path: JsonPath): string | undefined => {
  const span = spanAt(text, path);
  return span && text.slice(span.start, span.end);
};

export const lengthAt = (text: string, path: JsonPath): number => {
  const span = spanAt(text, path);
  return span ? membersOf(text, span).length : 0;
};

/** A list is laid out like the one that it replaces. */
function written(value: unknown, old: string): string {
  if (!Array.isArray(value) || value.length === 0) return JSON.stringify(value);
  const before = /^\[(\s*)[^\s\]]/.exec(old)?.[1] ?? "";
  const after = before && old.slice(old.slice(0, -1).trimEnd().length, -1);
  return `[${value.map((item) => before + JSON.stringify(item)).join(",")}${after}]`;
}

/**
 * Sets one value in valid JSON text, and leaves every other character alone: parsing and writing
 * would change a `1.0`, a NaN or a long integer. A key that is missing is added to its object.
 */
export function withValue(text: string, path: JsonPath, value: unknown): string {
  const span = spanAt(text, path);
  if (span) {
    const old = text.slice(span.start, span.end);
    return text.slice(0, span.start) + written(value, old) + text.slice(span.end);
  }
  const [above, key] = [path.slice(0, -1), String(path.at(-1))];
  const parent = spanAt(text, above);
  if (!parent || text[parent.start] !== "{") return withValue(text, above, { [key]: value });
  const members = membersOf(text, parent);
  const [first, at] = [members[0], members.at(-1)?.end ?? parent.start + 1];
  const gap = first ? `,${text.slice(parent.start + 1, first.keyStart)}` : "";
  return `${text.slice(0, at)}${gap}${JSON.stringify(key)}: ${JSON.stringify(value)}${text.slice(at)}`;
}
