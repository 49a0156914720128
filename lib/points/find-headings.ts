import type { Notebook } from "@/lib/notebook/types";
import { type HeadingPoints, LONGEST_HEADING, readHeading } from "./heading";
import { linesOf } from "./lines";
import { notebookPassages, type Passage } from "./passages";
import { type Syntax, USUAL_SYNTAX } from "./syntax";

/** Both are counted from 1. In a notebook, the line is of no use beside the cell. */
export type Place = { line: number; cell?: number };

export type Heading = HeadingPoints & Place & { level: number; text: string };

export type Remark = Place & { message: string };

export type Found = {
  /** Those of the prose, with or without points, and the comments that give points. */
  headings: Heading[];
  /** Headings whose points cannot be read. */
  faults: Remark[];
  /** Lines that give points but are not headings. */
  strays: Place[];
};

export const describePlace = ({ line, cell }: Place): string =>
  cell ? `cell ${cell}` : `line ${line}`;

export const hasPoints = ({ amounts }: HeadingPoints): boolean => amounts.length > 0;

const LONGEST_TITLE = 120;

/** Less its tags, emphasis and closing marks, and a dash or colon that led to the points. */
export function plainTitle(title: string): string {
  const words = title
    .slice(0, 4 * LONGEST_TITLE)
    .replace(/<\/?[a-z][^<>]*>|\*\*|`/gi, "")
    .replace(/ ([:,.])(?= |$)/g, "$1")
    .replace(/^[\s:\u2013\u2014]+|(?:\s#+|[\s:\u2013\u2014-])+$/g, "");
  return words.slice(0, LONGEST_TITLE).trim().toWellFormed().normalize();
}

export function findHeadings(
  passages: Passage[],
  syntax: Syntax = USUAL_SYNTAX,
  prefix?: RegExp,
): Found {
  const found: Found = { headings: [], faults: [], strays: [] };
  for (const passage of passages) {
    for (const { number, text, level } of linesOf(passage, prefix)) {
      const isTitle = level !== undefined && passage.kind !== "code";
      if (level === undefined && text.length > LONGEST_HEADING) continue;
      if (!isTitle && text.search(syntax.word) < 0) continue;
      const place = { line: number, cell: passage.cell };
      const read = readHeading(text, syntax);
      if (level === undefined) {
        if ("amounts" in read && hasPoints(read)) found.strays.push(place);
      } else if ("refusal" in read) {
        found.faults.push({ ...place, message: read.refusal });
      } else if (isTitle || hasPoints(read)) {
        found.headings.push({ ...place, ...read, title: plainTitle(read.title), level, text });
      }
    }
  }
  return found;
}

/** An assignment's headings. Comments count only where its prose gives no points. */
export function headingsOf(notebook: Notebook): Found & { inComments: boolean } {
  const passages = notebookPassages(notebook);
  const prose = findHeadings(passages.filter(({ kind }) => kind === "markdown"));
  if (prose.headings.some(hasPoints) || prose.faults.length > 0) {
    return { ...prose, inComments: false };
  }
  return { ...findHeadings(passages), inComments: true };
}
