import { layoutOf } from "@/lib/notebook/marimo-cell";
import { dedent } from "@/lib/notebook/python-lines";
import { stringValue } from "@/lib/notebook/python-literals";
import { boundNames, definedNames, mentionedNames } from "@/lib/notebook/python-names";
import { tokenise } from "@/lib/notebook/python-tokens";
import { hasBlock } from "./markers";
import type { SourceCell } from "./source-cells";
import { hasWrittenName, RESPONSE_NAMES } from "./stub";

const TITLE = /^(?:(#{1,6}) +(.+)|(?:\*\*|__)(.+?)(?:\*\*|__))/;
/** A bold opening, as in `**Question 2.**`, ranks below every heading. */
const BOLD_LEVEL = 7;

/** The text of a cell's strings, which for `mo.md` is its Markdown. */
export const proseOf = (code: string): string =>
  [...tokenise(code)]
    .filter((token) => token.kind === "string")
    .map((token) => dedent(stringValue(token)))
    .join("\n\n");

export function isWritten({ cell }: SourceCell): boolean {
  const bound = boundNames(cell.source);
  return hasWrittenName(cell) || RESPONSE_NAMES.some((name) => bound.has(name));
}

/** Spells `Q3`, `q 3` and `Question 3` alike, with a space at each end to match whole words. */
export const wordsOf = (text: string): string =>
  ` ${(text.toLowerCase().match(/\p{L}+|\p{N}+/gu) ?? []).join(" ")} `.replace(
    / question /g,
    " q ",
  );

function keyNamedIn(text: string, keys: string[]): string | undefined {
  const words = wordsOf(text);
  return keys
    .filter((key) => wordsOf(key).trim() !== "" && words.includes(wordsOf(key)))
    .sort(
      (a, b) => words.indexOf(wordsOf(a)) - words.indexOf(wordsOf(b)) || b.length - a.length,
    )[0];
}

function titlesOf({ cell }: SourceCell): { level: number; text: string }[] {
  if (!/\bmo\.md\(/.test(cell.source) || hasBlock(cell.source, "SOLUTION")) return [];
  const prose = proseOf(cell.source.replace(/```[^`]*```/g, ""));
  return prose.split("\n").flatMap((line) => {
    const [, hashes, heading, bold] = TITLE.exec(line) ?? [];
    const text = heading ?? bold;
    return text ? [{ level: hashes?.length ?? BOLD_LEVEL, text }] : [];
  });
}

/** The key whose heading each cell stands under, or that the cell's own name gives. */
export function keysByHeading(cells: SourceCell[], keys: string[]): Map<SourceCell, string> {
  const found = new Map<SourceCell, string>();
  let section: { key: string; level: number } | undefined;
  for (const cell of cells) {
    for (const { level, text } of titlesOf(cell)) {
      const key = keyNamedIn(text, keys);
      if (key) section = { key, level };
      else if (level < BOLD_LEVEL && level <= (section?.level ?? 0)) section = undefined;
    }
    const ownName = layoutOf(cell.cell).name.replace(/^written_analysis/, "");
    const key = keyNamedIn(ownName, keys) ?? section?.key;
    if (key) found.set(cell, key);
  }
  return found;
}

/** Deals the cells out in order, the last key taking any left over. With too few, all share them. */
function dealt(cells: SourceCell[], keyCount: number, index: number): SourceCell[] {
  if (cells.length < keyCount) return cells;
  return cells.slice(index, index === keyCount - 1 ? undefined : index + 1);
}

function untested(answers: SourceCell[], cells: SourceCell[]): SourceCell[] {
  const tested = new Set(cells.flatMap(({ tests }) => [...mentionedNames(tests)]));
  return answers.filter(
    ({ cell, tests }) => !tests && definedNames(cell.source).isDisjointFrom(tested),
  );
}

/** The answer cells of each manual key: by heading, else by order, else every answer. */
export function answersByKey(cells: SourceCell[], keys: string[], manualKeys: string[]) {
  const answers = cells.filter(({ kind }) => kind === "editable");
  const headed = keysByHeading(cells, keys);
  const under = (key: string) => answers.filter((cell) => headed.get(cell) === key);
  const unplaced = manualKeys.filter((key) => under(key).length === 0);
  const free = answers.filter((cell) => !manualKeys.includes(headed.get(cell) ?? ""));
  const pool = [free.filter(isWritten), untested(free, cells)].find((some) => some.length > 0);
  return new Map(
    manualKeys.map((key) => {
      if (!unplaced.includes(key)) return [key, under(key)];
      return [key, pool ? dealt(pool, unplaced.length, unplaced.indexOf(key)) : answers];
    }),
  );
}
