import type { Cell, Notebook } from "@/lib/notebook/types";
import { outOf, totalOf } from "@/lib/points/amounts";
import { type Heading, headingsOf, type Place, plainTitle } from "@/lib/points/find-headings";
import { readHeading } from "@/lib/points/heading";
import { type Line, linesOf } from "@/lib/points/lines";
import { outlineOf, type Part } from "@/lib/points/outline";
import { cellPassages } from "@/lib/points/passages";
import { fold } from "@/lib/text/words";

/** How a notebook divides into questions. */
export type Layout = {
  format: Notebook["format"];
  parts: Part[];
  /** The parts that are marked: not subtotals, and not deductions. */
  questions: Part[];
  inComments: boolean;
  /** Lines that give points but are not headings. */
  strays: Place[];
};

const layouts = new WeakMap<Notebook, Layout>();

export function layoutOf(source: Notebook): Layout {
  const known = layouts.get(source);
  if (known) return known;
  const { headings, inComments, strays } = headingsOf(source);
  const parts = outlineOf(headings);
  const questions = parts.filter(({ own }) => totalOf(own) > 0 && outOf(own) >= 0);
  const layout = { format: source.format, parts, questions, inComments, strays };
  layouts.set(source, layout);
  return layout;
}

/** Spells a title alike whatever its case, spacing and final full stop. */
export const titleKey = (title: string): string => fold(title).replace(/[.:]$/, "");

type Titled = Pick<Heading, "title" | "amounts">;

type Written = Pick<Cell, "type" | "source">;

/** Those of a cell's lines that are of the kind in which the source has its headings. */
const titleLines = (cell: Written, layout: Layout): Line[] =>
  cellPassages(cell, layout.format)
    .filter(({ kind }) => layout.inComments || kind === "markdown")
    .flatMap((passage) => linesOf(passage));

export const startsWithHeading = (cell: Written, layout: Layout): boolean =>
  titleLines(cell, layout).find(({ text }) => /[\p{L}\d]/u.test(text))?.level !== undefined;

/** The headings in a student's cell, with or without their points. */
export const headingsIn = (cell: Written, layout: Layout): Titled[] =>
  titleLines(cell, layout).flatMap(({ text, level }) => {
    const read = level === undefined ? undefined : readHeading(text);
    return read && "title" in read ? { ...read, title: plainTitle(read.title) } : [];
  });
