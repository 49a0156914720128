import type { Cell } from "@/lib/notebook/types";
import type { Passage } from "./passages";
import { tokensOf } from "./tokens";

/** A line or sentence by which a passage is recognised. An `ordinary` one may be anybody's. */
export type Clue = { text: string; tokens: string[]; ordinary: boolean };

const SHORTEST_CLUE = 4;
const LONGEST_CLUE = 60;
export const SHORTEST_PASSAGE = 5;
const SHORTEST_COMMENTED_ANSWER = 12;

const LIST_MARK = /^ {0,12}(?:[-*+>]|\d{1,3}[.)]) /;
const COMMENT = /^\s*(?:#|\/\/|% |-- )/;
/** Lines that say nothing about an answer: imports, signatures, stubs and a test's own labels. */
const SAYS_NOTHING =
  /^(?:(?:import|from|using|def|class|async def|raise)\s|(?:library|require)\(|[%!@]|_(?:test_case|points|grade_manually|grader_only)\b)/;
const ORDINARY =
  /^(?:(?:plt|sns|fig\w*|ax\w*)\b|(?:print|display|mo\.md|mo\.stop)\(|(?:for|while|if|elif|with)\s.*[:{]$|assert\s+(?:isinstance|type|callable)\()|\bplt\.|\b(?:seed|default_rng|read_\w+|read\.\w+|loadtxt|linspace|arange)\(/;

function withoutComment(line: string): string {
  const at = line.indexOf(" # ");
  return at < 0 ? line : line.slice(0, at);
}

function unitsOf(lines: string[], type: Cell["type"]): string[] {
  if (type !== "code") {
    // An answer often starts by repeating its heading or question.
    return lines
      .filter((line) => !/^#{1,6} /.test(line))
      .flatMap((line) => line.replace(LIST_MARK, "").split(/(?<=[.!?]) /))
      .filter((sentence) => !/\?[*_ ]{0,4}$/.test(sentence));
  }
  const code = lines.filter((line) => line.trim() !== "" && !COMMENT.test(line));
  if (code.length > 0) return code.map(withoutComment).filter((l) => !SAYS_NOTHING.test(l.trim()));
  return tokensOf(lines.join("\n")).length >= SHORTEST_COMMENTED_ANSWER ? lines : [];
}

function clueOf(unit: string, type: Cell["type"]): Clue {
  const text = unit.trim().slice(0, 1000);
  const tokens = tokensOf(text).slice(0, LONGEST_CLUE);
  return { text, tokens, ordinary: type === "code" && ORDINARY.test(text) };
}

export const sizeOf = (clues: Clue[]): number =>
  clues.reduce((sum, { tokens }) => sum + tokens.length, 0);

export function cluesOf({ lines, lead }: Passage, type: Cell["type"]): Clue[] {
  const units = [...new Set(unitsOf(lines, type).map((unit) => unit.trim()))].filter(Boolean);
  const clues = units
    .map((unit) => clueOf(unit, type))
    .filter(({ text, tokens }) => tokens.length >= SHORTEST_CLUE && /\p{L}/u.test(text));
  if (sizeOf(clues) >= SHORTEST_PASSAGE) return clues;
  // `return x + x` is anybody's line, but not under `def twice(x):`.
  const whole = { ...clueOf([lead, ...units].join("\n"), type), text: units.join(" ") };
  return units.length > 0 && whole.tokens.length >= SHORTEST_PASSAGE ? [whole] : [];
}

type Node = { next: Map<string, Node>; ends: Clue[] };

/** Gives a function that finds which of the clues a text holds, in one pass over it. */
export function clueFinder(clues: Clue[]): (text: string) => Set<Clue> {
  const root: Node = { next: new Map(), ends: [] };
  for (const clue of clues) {
    let node = root;
    for (const token of clue.tokens) {
      const child = node.next.get(token) ?? { next: new Map(), ends: [] };
      node.next.set(token, child);
      node = child;
    }
    node.ends.push(clue);
  }
  return (text) => {
    const reached = new Set<Node>();
    const tokens = clues.length > 0 ? tokensOf(text) : [];
    for (let start = 0; start < tokens.length; start++) {
      let node = root.next.get(tokens[start] ?? "");
      for (let at = start + 1; node; node = node.next.get(tokens[at++] ?? "")) {
        if (node.ends.length > 0) reached.add(node);
      }
    }
    return new Set([...reached].flatMap(({ ends }) => ends));
  };
}
