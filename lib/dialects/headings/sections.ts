import type { Cell, Notebook } from "@/lib/notebook/types";
import { outOf, totalOf } from "@/lib/points/amounts";
import { type Heading, headingsOf, plainTitle } from "@/lib/points/find-headings";
import { readHeading } from "@/lib/points/heading";
import { linesOf } from "@/lib/points/lines";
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
};

const layouts = new WeakMap<Notebook, Layout>();

export function layoutOf(source: Notebook): Layout {
  const known = layouts.get(source);
  if (known) return known;
  const { headings, inComments } = headingsOf(source);
  const parts = outlineOf(headings);
  const questions = parts.filter(({ own }) => totalOf(own) > 0 && outOf(own) >= 0);
  const layout = { format: source.format, parts, questions, inComments };
  layouts.set(source, layout);
  return layout;
}

/** Spells a title alike whatever its case, spacing and final full stop. */
export const titleKey = (title: string): string => fold(title).replace(/[.:]$/, "");

type Titled = Pick<Heading, "title" | "amounts">;

/** The headings in a student's cell, where the source has its own, with or without their points. */
export function headingsIn(cell: Pick<Cell, "type" | "source">, layout: Layout): Titled[] {
  return cellPassages(cell, layout.format)
    .filter(({ kind }) => layout.inComments || kind === "markdown")
    .flatMap((passage) => linesOf(passage))
    .flatMap(({ text, level }) => {
      const read = level === undefined ? undefined : readHeading(text);
      return read && "title" in read ? { ...read, title: plainTitle(read.title) } : [];
    });
}
