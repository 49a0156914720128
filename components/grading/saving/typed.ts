import { parseAdjustment, parsePoints } from "@/lib/marks/arithmetic";
import type { Judgement } from "@/lib/marks/judgement";

/** A judgement as it stands in the fields, where a number may be half typed or wrong. */
export type Typed = Pick<Judgement, "comment" | "notes" | "flag"> & {
  points: string;
  itemIds: string[];
  adjustment: string;
  /** The suggestion that the points or items were taken from, for the server to check. */
  suggestionId?: string;
};

/** A mark that the marker changes is no longer the suggestion's. */
export const disowning = (change: Partial<Typed>): Partial<Typed> =>
  "points" in change || "itemIds" in change || "adjustment" in change
    ? { suggestionId: undefined, ...change }
    : change;

export const typedOf = ({ points, ticks, comment, notes, flag }: Judgement): Typed => ({
  points: ticks ? "" : (points?.toString() ?? ""),
  itemIds: ticks?.itemIds ?? [],
  adjustment: ticks?.adjustment?.toString() ?? "",
  comment,
  notes,
  flag,
});

export const usesRubric = ({ itemIds, adjustment }: Typed): boolean =>
  itemIds.length > 0 || adjustment.trim() !== "";

/** The change that gives these points in place of any ticks. */
export const outright = (points: string): Partial<Typed> => ({
  points,
  itemIds: [],
  adjustment: "",
});

/** A number that is refused leaves the mark as `base` has it, and does not hold up the rest. */
export function readTyped(
  typed: Typed,
  base: Judgement,
  max: number,
): { judgement: Judgement; refusal?: string } {
  const { itemIds, comment, notes, flag } = typed;
  const byRubric = usesRubric(typed);
  const parsed = byRubric ? parseAdjustment(typed.adjustment, max) : parsePoints(typed.points, max);
  const said = { comment, notes, flag };
  if ("refusal" in parsed) {
    return { judgement: { ...said, points: base.points, ticks: base.ticks }, ...parsed };
  }
  const mark = byRubric
    ? { points: null, ticks: { itemIds, adjustment: parsed.points } }
    : { points: parsed.points, ticks: null };
  return { judgement: { ...said, ...mark } };
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

function joinTexts(base: string, mine: string, theirs: string): string {
  if (mine === base || theirs.includes(mine)) return theirs;
  return theirs === base || mine.includes(theirs) ? mine : `${theirs}\n\n${mine}`;
}

/** Both markers' words, with my points if I changed them and otherwise theirs. */
export function combine(base: Typed, mine: Typed, theirs: Typed): Typed {
  const markOf = ({ points, itemIds, adjustment }: Typed) => ({ points, itemIds, adjustment });
  const textIn = ({ notes }: Typed, id: string) => notes.find((note) => note.id === id)?.text ?? "";
  const notes = new Map([...theirs.notes, ...mine.notes].map((note) => [note.id, note]));
  const giver = isSame(markOf(mine), markOf(base)) ? theirs : mine;
  return {
    ...markOf(giver),
    suggestionId: giver.suggestionId,
    comment: joinTexts(base.comment, mine.comment, theirs.comment),
    notes: [...notes.values()]
      .map(({ id, ...note }) => ({
        ...{ id, ...note },
        text: joinTexts(textIn(base, id), textIn(mine, id), textIn(theirs, id)),
      }))
      .filter(({ text }) => text !== ""),
    flag: mine.flag === base.flag ? theirs.flag : mine.flag,
  };
}
