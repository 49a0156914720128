import { formatPoints } from "@/lib/marks/arithmetic";
import { liveItems, type Rubric, type RubricItem } from "@/lib/marks/rubric";

export type RubricQuestion = { id: string; kind: "auto" | "manual"; max: number };
export type Rules = Omit<Rubric, "items">;

export const MAX_ITEMS = 50;
export const MAX_ITEMS_WITH_REMOVED = 200;
export const MAX_LABEL_LENGTH = 500;
const MAX_EXTRA_CREDIT = 100;

/** Pages show two decimals, so a third would make a sum that nobody could follow. */
const refuseFinePoints = (points: number, max: number) =>
  Number(points.toFixed(2)) === points || Math.abs(points) === max
    ? undefined
    : "Use at most two decimals.";

export function refuseItemPoints(points: number, extra: boolean, max: number): string | undefined {
  if (extra && points <= 0) return "Extra credit must add points.";
  const most = extra ? Math.max(max, MAX_EXTRA_CREDIT) : max;
  if (Math.abs(points) <= most) return refuseFinePoints(points, max);
  return extra
    ? `Give at most ${formatPoints(most)} of extra credit.`
    : `Add or deduct at most ${formatPoints(most)}.`;
}

export function refuseLabel(label: string): string | undefined {
  if (label.trim() === "") return "Say what the item is for.";
  return label.length > MAX_LABEL_LENGTH
    ? `Keep an item under ${MAX_LABEL_LENGTH} characters.`
    : undefined;
}

/** Points that a lowered maximum has left too large must not hold up a rewording or a removal. */
export function refuseItem(item: RubricItem, former: RubricItem | null, max: number) {
  const isKept = item.points === former?.points && item.extra === former.extra;
  return (
    refuseLabel(item.label) ?? (isKept ? undefined : refuseItemPoints(item.points, item.extra, max))
  );
}

export function refuseRules({ start, floor, cap }: Rules, { kind, max }: RubricQuestion) {
  if (start === "auto" && kind !== "auto") return "This question has no automatic mark.";
  if (cap !== null && (cap < 0 || cap > max)) {
    return `Give a cap between 0 and ${formatPoints(max)}.`;
  }
  if (floor < 0 || floor > (cap ?? max)) {
    return `Give a floor between 0 and ${formatPoints(cap ?? max)}.`;
  }
  return refuseFinePoints(floor, max) ?? refuseFinePoints(cap ?? max, max);
}

export function refuseSize(rubric: Rubric): string | undefined {
  if (liveItems(rubric).length > MAX_ITEMS) {
    return `A question takes at most ${MAX_ITEMS} items. Remove one first.`;
  }
  return rubric.items.length > MAX_ITEMS_WITH_REMOVED
    ? `A question takes at most ${MAX_ITEMS_WITH_REMOVED} items, counting removed ones. Restore one and reword it.`
    : undefined;
}
