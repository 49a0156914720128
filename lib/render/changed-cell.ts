import { diffArrays } from "diff";
import type { ShownCell } from "@/lib/dialects/types";
import { renderCell } from "./cell";
import { renderNumberedCode } from "./code";
import { linesOf } from "./lines";
import { literalMarkdown } from "./marimo-prose";
import type { ShownNotebook } from "./types";

type Change = "removed" | "added";
type Stretch = { lines: string[]; change?: Change };

const MAX_EDITS = 1000;

function stretchesOf(before: string, after: string | undefined): Stretch[] {
  const [old, now] = [linesOf(before), after === undefined ? [] : linesOf(after)];
  const changes = diffArrays(old, now, { maxEditLength: MAX_EDITS });
  return (
    changes?.map(({ value, added, removed }) => ({
      lines: value,
      change: added ? "added" : removed ? "removed" : undefined,
    })) ?? [
      { lines: old, change: "removed" },
      { lines: now, change: "added" },
    ]
  );
}

/** A quiz's release reorders its choices, so only what it lacks is marked: the key and the notes. */
function keyedStretches(before: string, after = ""): Stretch[] {
  const kept = new Set(linesOf(after).map((line) => line.trim()));
  const stretches: Stretch[] = [];
  for (const line of linesOf(before)) {
    const last = stretches.at(-1);
    const change = kept.has(line.trim()) ? undefined : "removed";
    if (last && (last.change === change || line.trim() === "")) last.lines.push(line);
    else stretches.push({ lines: [line], change });
  }
  return stretches;
}

/** Whether each stretch can be rendered as Markdown by itself. Front matter cannot at all. */
const standAlone = (stretches: Stretch[]): boolean =>
  stretches[0]?.lines[0] !== "---" &&
  stretches.every(({ lines }) => lines.filter((line) => FENCE.test(line)).length % 2 === 0);

const FENCE = /^(?:- \[.\])? {0,8}(?:```|~~~)[^`]*$/;
const TAGS = { removed: "del", added: "ins" };
/** In Markdown a marker would turn into a heading, or run on into the next line. */
const MARKER_LINE = /^\W{0,20}(?:BEGIN|END) (?:SOLUTION|MARK SCHEME|HIDDEN TESTS)\W{0,20}$/;

function renderSide(cell: ShownCell, notebook: ShownNotebook, stretches: Stretch[]): string {
  const isChanged = stretches.some(({ change }) => change);
  const isMarimoProse = notebook.format === "marimo" && literalMarkdown(cell.source) !== undefined;
  const isProse = cell.type === "markdown";
  if (!isChanged && (isProse || isMarimoProse)) return renderCell(cell, notebook);
  if (isProse && standAlone(stretches)) {
    const parts = stretches.map(({ lines, change }) => {
      const shown = lines.map((line) => (MARKER_LINE.test(line) ? `\n\`${line.trim()}\`\n` : line));
      const html = renderCell({ ...cell, source: shown.join("\n") }, notebook);
      const tag = change && TAGS[change];
      return tag ? `<${tag} class="nb-change">${html}</${tag}>` : html;
    });
    return parts.join("");
  }
  const changes = stretches.flatMap(({ lines, change }) => lines.map(() => change));
  // Code is escaped, so only our own tags match.
  return renderNumberedCode(cell.source, cell.type === "code" ? notebook.language : "").replace(
    /<span class="nb-line" data-line="(\d+)"/g,
    (tag, number) => (changes[number - 1] ? `${tag} data-change="${changes[number - 1]}"` : tag),
  );
}

/** A cell before and after its release, with the lines that were removed and added marked. */
export function renderChangedCell(
  before: ShownCell,
  after: ShownCell | undefined,
  notebook: ShownNotebook,
): { before: string; after?: string } {
  if (notebook.format === "quiz") {
    const stretches = keyedStretches(before.source, after?.source);
    const shown = after && renderCell(after, notebook);
    return { before: renderSide(before, notebook, stretches), after: shown };
  }
  const stretches = stretchesOf(before.source, after?.source);
  const without = (other: Change) => stretches.filter(({ change }) => change !== other);
  return {
    before: renderSide(before, notebook, without("added")),
    after: after && renderSide(after, notebook, without("removed")),
  };
}
