import { LONGEST_HEADING } from "./heading";
import type { Passage } from "./passages";

/** A line that may be a heading. `level` is 1 for the outermost, and absent if it is no heading. */
export type Line = { number: number; text: string; level?: number };

const TEX_LEVELS = ["part", "chapter", "section", "subsection", "subsubsection", "paragraph"];
const TEX_HEADING =
  /^\s*\\(part|chapter|(?:sub){0,2}section|(?:sub)?paragraph|question|problem|exercise)\b\*?/;
const HASHES = /^[\s>]*(#+)/;
const FENCE = /^[\s>]*(`{3,}(?![^`]*`)(?!`)|~{3,})/;
/** A comment ranks below every heading in the prose around it. */
const COMMENT_RANK = 6;

function texLine(text: string): Omit<Line, "number"> {
  const [opening, command = ""] = TEX_HEADING.exec(text) ?? [];
  if (!opening) return { text };
  const level = TEX_LEVELS.indexOf(command) + 1 || TEX_LEVELS.length + 1;
  const title = text.slice(opening.length).replace(/\\label\{[^{}]*\}|(?<!\\)[{}]/g, "");
  return { text: title, level };
}

function hashLine(text: string, kind: Passage["kind"]): Omit<Line, "number"> {
  const [opening, hashes = ""] = HASHES.exec(text) ?? [];
  if (!opening) return { text };
  const level = Math.min(hashes.length, COMMENT_RANK) + (kind === "code" ? COMMENT_RANK : 0);
  return { text: text.slice(opening.length), level };
}

/** As in sum_pts, a prefix that was asked for may be anywhere in the line, and may be repeated. */
function prefixedLine(text: string, prefix: RegExp): Omit<Line, "number"> {
  let end: number | undefined;
  for (const { index, 0: found } of text.slice(0, LONGEST_HEADING).matchAll(prefix)) {
    if (end !== undefined && index > end) break;
    end = index + found.length;
  }
  if (end === undefined) return { text };
  return { text: text.slice(end), level: hashLine(text, "markdown").level ?? 1 };
}

/** Says of each line of Markdown in turn whether it is in fenced code or a comment. */
function asideTracker(): (text: string) => boolean {
  let closes: ((text: string) => boolean) | undefined;
  return (text) => {
    if (closes) {
      if (closes(text)) closes = undefined;
      return true;
    }
    const fence = FENCE.exec(text)?.[1];
    if (fence) closes = (later) => later.replace(/^[\s>]*/, "").startsWith(fence);
    else if (/^\s*<!--/.test(text) && !text.includes("-->")) {
      closes = (later) => later.includes("-->");
    }
    return closes !== undefined;
  };
}

export function linesOf({ kind, text: whole }: Passage, prefix?: RegExp): Line[] {
  const isAside = asideTracker();
  return whole.split("\n").map((written, index) => {
    const number = index + 1;
    if (kind === "markdown" && isAside(written)) return { number, text: written };
    const text = kind === "tex" ? written.replace(/(?<!\\)%.*/s, "") : written;
    if (prefix) return { number, ...prefixedLine(text, prefix) };
    return { number, ...(kind === "tex" ? texLine(text) : hashLine(text, kind)) };
  });
}
