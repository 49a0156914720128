import type { Ticks } from "./rubric";

/** A comment on a cell, or on one of its lines. */
export type Note = {
  id: string;
  notebook: string;
  cellId: string;
  /** Counted from 1 in the cell's source. Null is the whole cell. */
  line: number | null;
  /** Markdown. */
  text: string;
};

/** A marker wants a second look, or the answer is not the one that was marked in an earlier attempt. */
export type Flag = "marker" | "changed";

/** All that a marker says about one answer. It is saved, compared and undone as one. */
export type Judgement = {
  /** Typed points. With `ticks`, the rubric gives the points and these are ignored. */
  points: number | null;
  ticks: Ticks | null;
  comment: string;
  notes: Note[];
  flag: Flag | null;
};

/** The part of a judgement that gives the points. */
export type Given = Pick<Judgement, "points" | "ticks">;

export const MAX_COMMENT_LENGTH = 20_000;
export const MAX_NOTES = 40;

export const NO_JUDGEMENT: Judgement = {
  points: null,
  ticks: null,
  comment: "",
  notes: [],
  flag: null,
};

/** The one form in which a judgement is stored. */
export function normalise(given: Judgement): Judgement {
  const itemIds = [...new Set(given.ticks?.itemIds)].sort();
  const adjustment = given.ticks?.adjustment ?? null;
  const ticks = itemIds.length > 0 || adjustment !== null ? { itemIds, adjustment } : null;
  const points = ticks ? null : given.points;
  const isMarked = ticks !== null || points !== null;
  return {
    points,
    ticks,
    comment: given.comment,
    notes: given.notes
      .filter(({ text }) => text.trim() !== "")
      .map(({ id, notebook, cellId, line, text }) => ({ id, notebook, cellId, line, text })),
    flag: given.flag === "changed" && isMarked ? null : given.flag,
  };
}

export const isSameJudgement = (a: Judgement, b: Judgement): boolean =>
  JSON.stringify(normalise(a)) === JSON.stringify(normalise(b));

/** Whether the two give the same points in the same way, whatever they say besides. */
export const isSameMark = (a: Given, b: Given): boolean =>
  isSameJudgement(
    { ...NO_JUDGEMENT, points: a.points, ticks: a.ticks },
    { ...NO_JUDGEMENT, points: b.points, ticks: b.ticks },
  );
