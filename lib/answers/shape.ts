import { logicalLines, type Span } from "@/lib/notebook/python-lines";
import { isBalanced, type Token, tokenise } from "@/lib/notebook/python-tokens";
import { literalMarkdown } from "@/lib/render/marimo-prose";
import { isPython, LONGEST_READ_CODE, type PlacedCell, type Setting } from "./cells";
import { type Naming, numberLocals } from "./local-names";

const PLACEHOLDER =
  /^\s*((#|%|\/\/) *YOUR CODE (HERE|BEGINS|ENDS)|YOUR ANSWER HERE|raise NotImplementedError(\(\))?|fail\(\)|pass)\s*$/;

/** A cell's lines, less those that only stand in for an answer. */
export const withoutPlaceholders = (source: string): string =>
  source
    .split("\n")
    .filter((line) => line.trim() !== "" && !PLACEHOLDER.test(line))
    .map((line) => line.trimEnd())
    .join("\n");

/** Safe in any language: only blank lines and line ends go, unless a string may span them. */
function plainShape(source: string): string {
  const lines = source.trimEnd().split("\n");
  const mayContinue = (line: string) =>
    /"""|'''/.test(line) ||
    line.trimEnd().endsWith("\\") ||
    /\\["'`]/.test(line) ||
    /["'`]/.test(line.replace(/"[^"]*"|'[^']*'|`[^`]*`/g, ""));
  if (lines.some(mayContinue)) return lines.join("\n");
  return lines.flatMap((line) => line.trimEnd() || []).join("\n");
}

/** In a block of code, a nested list or a table, the layout is part of what is said. */
const proseShape = (text: string): string =>
  /```|~~~|^[ \t]{2,}[-*+\d]|^( {4}|\t)|^\|/m.test(text)
    ? plainShape(text)
    : text.trim().replace(/\s+/g, " ");

/** Each line's depth of indentation. Undefined where Python would refuse the indentation. */
function levelsOf(lines: Span[]): number[] | undefined {
  const open = [0];
  const levels: number[] = [];
  for (const { indent } of lines) {
    if (indent > (open.at(-1) ?? 0)) open.push(indent);
    while (indent < (open.at(-1) ?? 0)) open.pop();
    if (indent !== open.at(-1)) return undefined;
    levels.push(open.length);
  }
  return levels;
}

/** IPython's magics and shell commands, in which spaces and `#` mean something else. */
const isMagic = ({ tokens }: Span): boolean =>
  tokens.some(
    ({ text }, at) =>
      /^[!?$¶§]$/.test(text) || (text === "%" && (tokens[at - 1]?.text ?? "=") === "="),
  );

const MAX_DEPTH = 30;

/** Undefined for whatever is not plain, well-formed Python. */
function readPython(source: string): Span[] | undefined {
  const mixesTabs = /^ *\t/m.test(source) && /^\t* +\S/m.test(source);
  if (source.length > LONGEST_READ_CODE || mixesTabs || !isBalanced(source)) return undefined;
  const lines = logicalLines(source);
  const isDeep = lines.some(({ tokens }) => tokens.some(({ depth }) => depth > MAX_DEPTH));
  return isDeep || lines.some(isMagic) || !levelsOf(lines) ? undefined : lines;
}

const spelling = ({ kind, text }: Token): string =>
  kind === "string" ? text.replace(/^(\w*)'([^'"\\]*)'$/, '$1"$2"') : text;

const codeIn = (source: string): string =>
  logicalLines(withoutPlaceholders(source))
    .map(({ tokens }) => tokens.map(spelling).join(" "))
    .join("\n");

/** Where the student wrote nothing but comments, those are the answer. */
function tellingComments(source: string, starter: string): string[] {
  if (!source.includes("#") || !["", codeIn(starter)].includes(codeIn(source))) return [];
  return [...tokenise(source)].flatMap(({ kind, text }) =>
    kind === "comment" ? text.slice(1).trim().replace(/\s+/g, " ") : [],
  );
}

export type WrittenCell = Pick<PlacedCell, "type" | "source"> & { starter: string };

/** For each cell of one answer, a value that spacing, comments and local names do not change. */
export function shapesOf(cells: WrittenCell[], setting: Setting, naming: Naming): unknown[] {
  const read = cells.map((cell) => {
    const literal = setting.format === "marimo" ? literalMarkdown(cell.source) : undefined;
    const prose = cell.type === "markdown" ? cell.source : literal;
    const isCode = cell.type === "code" && prose === undefined;
    return {
      ...cell,
      prose,
      isCode,
      lines: isCode && isPython(setting) && readPython(cell.source),
    };
  });
  // Code that could not be read may use any name.
  const canRename = read.every(({ isCode, lines }) => lines || !isCode);
  const code = read.flatMap(({ lines }) => (lines ? [lines] : []));
  const numbered = canRename ? numberLocals(code, naming) : new Map<Token, string>();

  return read.map(({ source, starter, prose, lines }) => {
    if (prose !== undefined) return { prose: proseShape(prose) };
    if (!lines) return { text: plainShape(source) };
    return {
      code: lines.map(({ tokens }) =>
        tokens.map((token) => numbered.get(token) ?? spelling(token)),
      ),
      levels: levelsOf(lines),
      comments: tellingComments(source, starter),
    };
  });
}
