import { sumPoints } from "./arithmetic";

export type RubricItem = {
  id: string;
  /** Markdown. Students who have the item read it. */
  label: string;
  /** Below zero for a deduction. */
  points: number;
  /** Extra credit, which is added after the cap and so may pass the question's maximum. */
  extra: boolean;
  /** Counts for nobody. It is kept so that the history can name it, and it can be restored. */
  removed?: boolean;
};

export type Rubric = {
  /** What the items are added to: nothing, full marks or the automatic mark. */
  start: "zero" | "full" | "auto";
  floor: number;
  /** Null is the question's maximum. */
  cap: number | null;
  items: RubricItem[];
};

/** One answer's rubric items, and the points that it alone is given or docked. */
export type Ticks = { itemIds: string[]; adjustment: number | null };

/** A question's id is any text, so a plain lookup could find a property of every object. */
export const rubricOf = (rubrics: Record<string, Rubric>, questionId: string) =>
  Object.hasOwn(rubrics, questionId) ? rubrics[questionId] : undefined;

export const EMPTY_RUBRIC: Rubric = { start: "zero", floor: 0, cap: null, items: [] };

export const liveItems = (rubric: Rubric): RubricItem[] =>
  rubric.items.filter(({ removed }) => !removed);

export const tickedItems = (rubric: Rubric, ticks: Ticks | null): RubricItem[] =>
  liveItems(rubric).filter(({ id }) => ticks?.itemIds.includes(id));

/**
 * The steps from the start to the points: `sum` is before the floor and cap, and `held` after them.
 * Null where the ticks say nothing: their items have been removed, or the tests are yet to run.
 */
export function workOut(rubric: Rubric, ticks: Ticks, max: number, auto: number | null) {
  const items = tickedItems(rubric, ticks);
  const start = { zero: 0, full: max, auto }[rubric.start];
  if (start === null || (items.length === 0 && ticks.adjustment === null)) return null;
  const pointsOf = (extra: boolean) =>
    items.filter((item) => item.extra === extra).map(({ points }) => points);
  const sum = sumPoints([start, ...pointsOf(false), ticks.adjustment ?? 0]);
  const held = Math.min(Math.max(sum, rubric.floor), rubric.cap ?? max, max);
  return { start, items, sum, held, points: sumPoints([held, ...pointsOf(true)]) };
}

export const scoreTicks = (
  rubric: Rubric,
  ticks: Ticks,
  max: number,
  auto: number | null,
): number | null => workOut(rubric, ticks, max, auto)?.points ?? null;

/** What a marker gave, by typing it or by ticking. */
export const pointsGiven = (
  mark: { points: number | null; ticks?: Ticks | null } | undefined,
  { rubric = EMPTY_RUBRIC, max }: { rubric?: Rubric; max: number },
  auto: number | null,
): number | null =>
  (mark?.ticks ? scoreTicks(rubric, mark.ticks, max, auto) : mark?.points) ?? null;
