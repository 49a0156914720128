import { formatPoints, formatSigned } from "@/lib/marks/arithmetic";
import type { Rubric, RubricItem } from "@/lib/marks/rubric";
import type { Rules } from "./limits";

export const START_NAMES: Record<Rubric["start"], string> = {
  zero: "zero",
  full: "full marks",
  auto: "the automatic mark",
};

/** Nothing is neither added nor deducted. */
export const itemPoints = (points: number): string => (points === 0 ? "0" : formatSigned(points));

const worth = ({ points, extra }: RubricItem) =>
  `${itemPoints(points)}${extra ? " extra credit" : ""}`;

export const describeItem = (item: RubricItem): string =>
  `“${item.label}”, ${worth(item)}${item.removed ? ", removed" : ""}`;

export const describeRules = ({ start, floor, cap }: Rules): string =>
  [
    `from ${START_NAMES[start]}`,
    ...(floor === 0 ? [] : [`floor ${formatPoints(floor)}`]),
    ...(cap === null ? [] : [`cap ${formatPoints(cap)}`]),
  ].join(", ");

function itemChange(before: RubricItem | undefined, after: RubricItem): string[] {
  const name = `“${after.label}”`;
  if (after.removed) return before && !before.removed ? [`${name} removed`] : [];
  if (!before || before.removed) return [`${name} restored at ${worth(after)}`];
  if (before.points === after.points && before.extra === after.extra) return [];
  return [`${name} from ${worth(before)} to ${worth(after)}`];
}

/** For the history of an answer that has these items: what changed that bears on its points. */
export function describeChange(before: Rubric, after: Rubric, itemIds: string[]): string {
  const [was, is] = [describeRules(before), describeRules(after)];
  const changes = after.items
    .filter(({ id }) => itemIds.includes(id))
    .flatMap((item) =>
      itemChange(
        before.items.find(({ id }) => id === item.id),
        item,
      ),
    );
  if (was !== is) changes.push(`now counted ${is} (was ${was})`);
  return `Rubric changed: ${changes.join("; ")}`;
}
