import { z } from "zod";
import { dedent, firstWord, isBlank, logicalLines, type Span } from "./python-lines";
import { bracketItems, keywordLiterals, literalValue } from "./python-literals";
import { endOf, isBalanced, type Token } from "./python-tokens";
import type { Cell } from "./types";

/** How a cell is spelt in its file. It is kept as `metadata.layout`, beside the cell's options. */
const layoutSchema = z.object({
  form: z.enum(["cell", "setup", "function", "class_definition", "unparsable"]).default("cell"),
  name: z.string().default("_"),
  async: z.boolean().default(false),
  parameters: z.array(z.string()).default([]),
  returns: z.string().default("return"),
});

export type Layout = z.infer<typeof layoutSchema>;

export const layoutOf = (cell: Cell): Layout => layoutSchema.parse(cell.metadata.layout ?? {});

/** `outside` is the chunk's text that marimo does not count as the cell's. */
type Body = { source: string; outside: string; returns?: string };
type ReadCell = Pick<Cell, "source" | "metadata"> & { outside: string };

const hasWord = (span: Span | undefined, word: string) =>
  span?.tokens.some((token) => token.text === word) ?? false;

function callItems(tokens: Token[]): Token[][] {
  const open = tokens.findIndex((token) => token.text === "(");
  return open < 0 ? [] : bracketItems(tokens, open).items;
}

/** The logical lines of the block under a heading. A line that lost its indent stays inside. */
function blockUnder(spans: Span[], heading: number): Span[] {
  const rest = spans.slice(heading + 1);
  const stray = rest.findIndex((span) => span.indent === 0);
  if (stray < 0) return rest;
  const last = rest.findLastIndex((span) => span.indent > 0 && firstWord(span) === "return");
  const isClosed = firstWord(rest[stray - 1]) === "return" || last < stray;
  const opensFunction = rest.slice(stray).some((span) => !span.indent && hasWord(span, "def"));
  return rest.slice(0, isClosed || opensFunction ? stray : last + 1);
}

/** Where a block ends, counting the indented comments after its last statement. */
function blockEnd(chunk: string, last: Token): number {
  const [rest = "", ...lines] = chunk.slice(endOf(last)).split("\n");
  const outside = lines.findIndex((line) => !isBlank(line) && !/^[ \t]/.test(line));
  return endOf(last) + [rest, ...(outside < 0 ? lines : lines.slice(0, outside))].join("\n").length;
}

/** The cell's closing `return`, which may follow a semicolon or the heading's colon. */
function closingReturn(heading: Span, block: Span[], colon: Token): Token | undefined {
  const line = block.at(-1) ?? heading;
  if (line.indent > (block[0]?.indent ?? 0)) return undefined;
  const before = line.tokens.findLastIndex(
    (token, index) => token === colon || (token.text === ";" && index < line.tokens.length - 1),
  );
  const token = line.tokens[before + 1];
  return token?.text === "return" ? token : undefined;
}

function indentedBody(chunk: string, spans: Span[], at: number): Body | undefined {
  const heading = spans[at];
  const colon = heading?.tokens.find((token) => token.text === ":" && token.depth === 0);
  if (!heading || !colon) return undefined;
  const block = blockUnder(spans, at);
  const last = (block.at(-1) ?? heading).tokens.at(-1) ?? colon;
  const lineEnd = chunk.indexOf("\n", colon.start);
  const inline = heading.tokens[heading.tokens.indexOf(colon) + 1];
  const start = inline?.start ?? (lineEnd < 0 ? chunk.length : lineEnd + 1);
  const closing = closingReturn(heading, block, colon);
  const end = closing?.start ?? blockEnd(chunk, last);
  return {
    source: dedent(chunk.slice(start, end)),
    outside: chunk.slice(0, start) + chunk.slice(end),
    returns: closing && chunk.slice(closing.start, endOf(last)),
  };
}

/** With a string or bracket left open the tokens mean little, so this goes by the look of lines. */
function brokenBody(chunk: string, isDefinition: boolean): Body {
  const lines = chunk.trimEnd().split("\n");
  const heading = lines.findIndex((line) => /^(?:async|def|with|\)).*:\s*(?:#.*)?$/s.test(line));
  const start = isDefinition ? 1 : Math.max(heading, 0) + 1;
  const closing = lines.findLastIndex((line) => /^(?: {1,4}|\t)return\b/.test(line));
  const end = isDefinition || closing < start ? lines.length : closing;
  return {
    source: dedent(lines.slice(start, end).join("\n")),
    outside: [...lines.slice(0, start), ...lines.slice(end)].join("\n"),
  };
}

function definitionBody(chunk: string, spans: Span[], heading: number): Body | undefined {
  const decoratorEnd = spans[0]?.tokens.at(-1);
  const last = (blockUnder(spans, heading).at(-1) ?? spans[heading])?.tokens.at(-1);
  if (!decoratorEnd || !last) return undefined;
  const start = chunk.indexOf("\n", endOf(decoratorEnd)) + 1;
  const end = blockEnd(chunk, last);
  return {
    source: dedent(chunk.slice(start, end)),
    outside: chunk.slice(0, start) + chunk.slice(end),
  };
}

function unparsableBody(chunk: string, call: Span | undefined): Body | undefined {
  const code = literalValue(callItems(call?.tokens ?? [])[0] ?? []);
  const last = call?.tokens.at(-1);
  if (typeof code !== "string" || !last) return undefined;
  return { source: dedent(code).trim(), outside: chunk.slice(endOf(last)) };
}

function formOf(chunk: string): Layout["form"] {
  if (chunk.startsWith("@app.cell")) return "cell";
  if (chunk.startsWith("@app.function")) return "function";
  if (chunk.startsWith("@app.class_definition")) return "class_definition";
  return chunk.startsWith("app.") ? "unparsable" : "setup";
}

function bodyOf(chunk: string, form: Layout["form"], spans: Span[], heading: number) {
  if (!isBalanced(chunk)) return undefined;
  if (form === "unparsable") return unparsableBody(chunk, spans[0]);
  if (form === "function" || form === "class_definition") {
    return definitionBody(chunk, spans, heading);
  }
  const body = indentedBody(chunk, spans, heading);
  // marimo pads a setup block that holds only comments with `pass`.
  return body && form === "setup" ? { ...body, source: body.source.replace(/\npass$/, "") } : body;
}

/** Reads the text from one cell's opening line up to the next. */
export function readCell(chunk: string): ReadCell {
  const form = formOf(chunk);
  const spans = logicalLines(chunk);
  const heading = spans.findIndex((span) => firstWord(span) !== "@");
  const signature = spans[heading]?.tokens ?? [];
  const { name, ...options } = keywordLiterals(callItems(spans[0]?.tokens ?? []));
  const body = bodyOf(chunk, form, spans, heading);
  const { source, outside, returns } =
    body ?? brokenBody(chunk, form === "function" || form === "class_definition");
  const isAsync = firstWord(spans[heading]) === "async";
  const isFunction = form === "cell" && body !== undefined;
  const layout: Layout = {
    form: body ? form : "unparsable",
    name: String((form === "unparsable" ? name : signature[isAsync ? 2 : 1]?.text) ?? "_"),
    async: isAsync,
    parameters: isFunction ? callItems(signature).flatMap((item) => item[0]?.text ?? []) : [],
    returns: returns ?? "return",
  };
  if (form === "setup") layout.name = "setup";
  return { source, metadata: { ...options, layout }, outside };
}
