/** A fault of the author's, in a template or in an AUTOTEST line. */
export class AutotestFault extends Error {}

const MAX_CHARACTERS = 1_000_000;
const OPENING = /\{[{%#]/g;
const CLOSINGS: Record<string, string> = { "{{": "}}", "{%": "%}", "{#": "#}" };
const END_RAW = /\{%\s{0,20}endraw\s{0,20}%\}/g;

const QUOTED = String.raw`(?:'[^'\\]*'|"[^"\\]*")`;
const HEAD = new RegExp(String.raw`(\w+|${QUOTED})\s*`, "y");
const FILTER = new RegExp(
  String.raw`\|\s*(\w+)(?:\(\s*(${QUOTED})\s*,\s*(${QUOTED})\s*\))?\s*`,
  "y",
);

const FILTERS = new Map<string, (text: string) => string>([
  ["lower", (text) => text.toLowerCase()],
  ["upper", (text) => text.toUpperCase()],
  ["trim", (text) => text.trim()],
  ["string", (text) => text],
  ["safe", (text) => text],
]);

function matchFrom(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function withinLimit(length: number): void {
  if (length > MAX_CHARACTERS) throw new AutotestFault("A template gives more than 1 MB of text.");
}

const unsupported = (tag: string) =>
  new AutotestFault(
    `A template uses ${tag.slice(0, 60)}, which is not supported. Use plain fields such as {{snippet}}, and put any logic in the code itself.`,
  );

function fieldText(expression: string, values: Record<string, string>): string {
  const [whole = "", head = ""] = matchFrom(HEAD, expression, 0) ?? [];
  const given = Object.hasOwn(values, head) ? values[head] : undefined;
  let text = /^['"]/.test(head) ? head.slice(1, -1) : given;
  if (text === undefined) {
    if (!head || whole !== expression) throw unsupported(`{{ ${expression} }}`);
    const names = Object.keys(values).join(", ");
    throw new AutotestFault(`A template uses {{${head.slice(0, 60)}}}, but has only: ${names}.`);
  }
  for (let at = whole.length; at < expression.length; at = FILTER.lastIndex) {
    const [, name = "", from, to] = matchFrom(FILTER, expression, at) ?? [];
    const filter = from ? undefined : FILTERS.get(name);
    if (filter) text = filter(text);
    else if (name === "replace" && from && to) {
      const pieces: string[] = text.split(from.slice(1, -1));
      withinLimit(text.length + pieces.length * to.length);
      text = pieces.join(to.slice(1, -1));
    } else throw unsupported(`{{ ${expression} }}`);
  }
  return text;
}

/**
 * Fills in a Jinja template that has only fields, a few filters, comments and raw blocks. Anything
 * else is refused: a template is the instructor's code, and is never evaluated here.
 */
export function render(written: string, values: Record<string, string>): string {
  // Jinja drops one final line end.
  const template = written.replace(/\n$/, "");
  let [result, at] = ["", 0];
  for (let open = matchFrom(OPENING, template, 0); open; open = matchFrom(OPENING, template, at)) {
    const closing = CLOSINGS[open[0]] ?? "";
    const close = template.indexOf(closing, open.index + 2);
    if (close < 0) throw new AutotestFault(`A template has ${open[0]} with no ${closing}.`);
    const inside = template.slice(open.index + 2, close);
    const before = template.slice(at, open.index);
    result += inside.startsWith("-") ? before.trimEnd() : before;
    at = close + 2;
    const body = inside.replace(/^-|-$/g, "").trim();
    if (open[0] === "{{") result += fieldText(body, values);
    if (open[0] === "{%") {
      const end = inside.trim() === "raw" ? matchFrom(END_RAW, template, at) : null;
      if (!end) throw unsupported(`{% ${body} %}`);
      result += template.slice(at, end.index);
      at = end.index + end[0].length;
    }
    while (inside.endsWith("-") && /\s/.test(template.charAt(at))) at++;
    withinLimit(result.length);
  }
  return result + template.slice(at);
}
