import { indentOf } from "@/lib/notebook/python-lines";
import { tokenise } from "@/lib/notebook/python-tokens";

export const ANSWER_PLACEHOLDER = "# YOUR CODE HERE";
const HIDDEN_PLACEHOLDER = "# HIDDEN TESTS";

export type BlockKind = "SOLUTION" | "HIDDEN TESTS";

/** `first` and `last` are the lines of its markers. */
export type Block = { kind: BlockKind; first: number; last: number };

const MARKER = /^### (BEGIN|END) (SOLUTION|HIDDEN TESTS)$/;
const NEAR_MARKER = /^#[#\s=-]*(BEGIN|END)[\s_-]*(SOLUTIONS?|HIDDEN[\s_-]*TESTS?)\W*$/i;
const BANNER = /^[ \t]*# === MOGRADER: ([A-Z ]+) ===[ \t]*$/gm;

function markerOn(line: string): { opens: boolean; kind: BlockKind } | undefined {
  const [, edge, kind] = MARKER.exec(line.trim()) ?? [];
  return kind === "SOLUTION" || kind === "HIDDEN TESTS"
    ? { opens: edge === "BEGIN", kind }
    : undefined;
}

/** The marked blocks of a cell, and what is wrong with its markers. */
export function scanBlocks(code: string): { blocks: Block[]; faults: string[] } {
  const blocks: Block[] = [];
  const faults: string[] = [];
  const open: Omit<Block, "last">[] = [];
  code.split("\n").forEach((line, index) => {
    const marker = markerOn(line);
    if (!marker) return;
    const outer = open.at(-1);
    const place = `${line.trim()} on line ${index + 1}`;
    if (marker.opens) {
      if (outer) faults.push(`${place} is inside the block that opens on line ${outer.first + 1}.`);
      open.push({ kind: marker.kind, first: index });
    } else if (outer?.kind === marker.kind) {
      open.pop();
      if (open.length === 0) blocks.push({ ...outer, last: index });
    } else {
      faults.push(`${place} has no ### BEGIN ${marker.kind} before it in this cell.`);
    }
  });
  for (const { kind, first } of open) {
    faults.push(`### BEGIN ${kind} on line ${first + 1} has no ### END ${kind} in this cell.`);
  }
  return { blocks, faults };
}

export const blocksOf = (code: string, kind: BlockKind): Block[] =>
  scanBlocks(code).blocks.filter((block) => block.kind === kind);

export const hasBlock = (code: string, kind: BlockKind): boolean => blocksOf(code, kind).length > 0;

/** The text between the markers of each block. */
export function passagesOf(code: string, kind: BlockKind): string[] {
  const lines = code.split("\n");
  return blocksOf(code, kind).map(({ first, last }) => lines.slice(first + 1, last).join("\n"));
}

/** Puts the given lines in place of each block, at the indent of its opening marker. */
export function replaceBlocks(
  code: string,
  kind: BlockKind,
  replacement: (block: Block) => string[],
): string {
  const lines = code.split("\n");
  let from = 0;
  const kept = blocksOf(code, kind).flatMap((block) => {
    const before = lines.slice(from, block.first);
    const indent = indentOf(lines[block.first] ?? "");
    from = block.last + 1;
    return [...before, ...replacement(block).map((line) => indent + line)];
  });
  return [...kept, ...lines.slice(from)].join("\n");
}

export const withoutSolutions = (code: string): string =>
  replaceBlocks(code, "SOLUTION", () => ["pass"]);

export const withoutHiddenTests = (code: string): string =>
  replaceBlocks(code, "HIDDEN TESTS", () => [HIDDEN_PLACEHOLDER]);

/** Comments that were meant as markers, but are misspelt or share their line with code. */
export function nearMarkers(code: string): string[] {
  const isAlone = (start: number) => !code.slice(code.lastIndexOf("\n", start) + 1, start).trim();
  return [...tokenise(code)]
    .filter(({ kind, text }) => kind === "comment" && NEAR_MARKER.test(text))
    .filter(({ text, start }) => !(markerOn(text) && isAlone(start)))
    .map(({ text }) => text.trim());
}

export const markerLines = (text: string): string[] =>
  text.split("\n").flatMap((line) => (NEAR_MARKER.test(line.trim()) ? [line.trim()] : []));

/** The X of each `# === MOGRADER: X ===` line. */
export const bannersOf = (code: string): string[] =>
  [...code.matchAll(BANNER)].flatMap((match) => match[1] ?? []);

/** Whether a comment is mograder's own, so that losing it changes nothing. */
export const isMarkup = (comment: string): boolean =>
  [ANSWER_PLACEHOLDER, HIDDEN_PLACEHOLDER].includes(comment.trim()) ||
  markerOn(comment) !== undefined ||
  bannersOf(comment).length > 0;
