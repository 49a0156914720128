import type { Cell } from "@/lib/notebook/types";
import { isComment, markupOf } from "./markup";
import { markerFor, type Settings } from "./settings";
import type { Templates } from "./templates";

/** Whether AUTOTEST lines are still there. They are comments until expanded, and prove nothing. */
export const hasAutotest = ({ source }: Cell): boolean =>
  source.split("\n").some((line) => isComment(line) && line.includes("AUTOTEST"));

/** One AUTOTEST line: the expressions whose values are to be those of the model solution. */
export type Directive = { snippets: string[]; isHashed: boolean };

/** By the number of their line, counted from 1. */
export type Directives = Map<number, Directive>;

/** All that expanding one notebook depends on, but for its run. */
export type Autotests = {
  /** As their author wrote them, header and footer included. */
  cells: { cell: Cell; directives: Directives; namesAutotest: boolean }[];
  templates: Templates;
  language: string;
  digest: string;
};

/** The text of each expanded cell, by its id. `digest` is that of the cells as written. */
export type Expansion = { digest: string; cells: [id: string, source: string][] };

export function directivesIn(cell: Cell, settings: Settings, kernel = ""): Directives {
  const marker = markerFor(settings, "AUTOTEST");
  if (cell.type !== "code" || !cell.source.includes(marker)) return new Map();
  const sign = new Map(Object.entries(settings.commentSigns ?? {})).get(kernel);
  return new Map(
    cell.source.split("\n").flatMap((line, index): [number, Directive][] => {
      const at = line.indexOf(marker);
      if (at < 0 || !(sign ? line.trimStart().startsWith(sign) : isComment(line))) return [];
      const snippets = line
        .slice(at + marker.length)
        .split(";")
        .map((snippet) => snippet.trim())
        .filter(Boolean);
      const isHashed = line.slice(0, at).includes(markerFor(settings, "HASHED"));
      return [[index + 1, { snippets, isHashed }]];
    }),
  );
}

/** Expanding a line gives its values away, which its author may expect only of a graded cell. */
export const mayExpand = (cell: Cell, { anywhere }: Settings): boolean =>
  markupOf(cell)?.grade === true || anywhere?.includes("AUTOTEST") === true;
