import { closesBracket, type Token } from "./python-tokens";

const ESCAPES: Record<string, string> = {
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

function unescapeOne(whole: string, body: string): string {
  if (/^[0-7]/.test(body)) return String.fromCodePoint(Number.parseInt(body, 8));
  if (body.length === 1) return ESCAPES[body] ?? whole;
  const codePoint = Number.parseInt(body.slice(1), 16);
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : whole;
}

export const isFormatted = (token: Token): boolean =>
  token.kind === "string" && /^[rb]?[ft]/i.test(token.text);

/** The value of a string token. An f-string's fields are left as written. */
export function stringValue(token: Token): string {
  const [opening = "", prefix = "", quote = ""] = /^(\w*)("""|'''|"|')/.exec(token.text) ?? [];
  const body = token.text.slice(opening.length, token.unclosed ? undefined : -quote.length);
  if (/r/i.test(prefix)) return body;
  return body.replace(
    /\\([0-7]{1,3}|x\p{AHex}{2}|u\p{AHex}{4}|U\p{AHex}{8}|[\s\S])/gu,
    unescapeOne,
  );
}

export type Literal = string | number | boolean | null;

const CONSTANTS = new Map<string, Literal>([
  ["True", true],
  ["False", false],
  ["None", null],
]);

/** The value of a string, number or constant; undefined for anything that must be run. */
export function literalValue(tokens: Token[]): Literal | undefined {
  if (tokens.length === 0) return undefined;
  if (tokens.every((token) => token.kind === "string" && !isFormatted(token))) {
    return tokens.map(stringValue).join("");
  }
  const text = tokens.map((token) => token.text).join("");
  if (tokens.at(-1)?.kind !== "number") return CONSTANTS.get(text);
  const number = Number(text.replaceAll("_", ""));
  return Number.isFinite(number) ? number : undefined;
}

/** The comma-separated items in the bracket that opens at `open`, and where it closes. */
export function bracketItems(tokens: Token[], open: number): { items: Token[][]; close: number } {
  const depth = tokens[open]?.depth ?? 0;
  const items: Token[][] = [[]];
  let close = open + 1;
  for (let token = tokens[close]; token; token = tokens[++close]) {
    if (token.depth === depth && closesBracket(token)) break;
    if (token.depth === depth + 1 && token.text === ",") items.push([]);
    else items.at(-1)?.push(token);
  }
  return { items: items.filter((item) => item.length > 0), close };
}

/** The keyword arguments, among a call's items, whose values are literals. */
export function keywordLiterals(items: Token[][]): Record<string, Literal> {
  return Object.fromEntries(
    items.flatMap(([name, equals, ...rest]) => {
      const value = literalValue(rest);
      return name && equals?.text === "=" && value !== undefined ? [[name.text, value]] : [];
    }),
  );
}
