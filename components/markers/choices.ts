import type { Allocation } from "@/lib/markers/allocation";
import type { MarkingProgress } from "@/lib/markers/get-marking-progress";

/** What the instructor has filled in. */
export type Choices = {
  by: Allocation["by"];
  weighted: boolean;
  /** As typed, by enrolment, for those who are ticked. */
  weights: Map<string, string>;
  /** The marker of a section or a question. */
  pins: Map<string, string>;
};

/** The allocation that stands, or else the markers, or else all the staff. */
export function firstChoices({ allocation, markers }: MarkingProgress): Choices {
  const staff = markers.filter(({ role }) => role !== null);
  const helpers = staff.filter(({ role }) => role === "marker");
  const chosen = allocation?.markers.length
    ? allocation.markers
    : (helpers.length > 0 ? helpers : staff).map(({ key }) => ({ id: key, weight: 1 }));
  return {
    by: allocation?.by ?? "student",
    weighted: chosen.some(({ weight }) => weight !== 1),
    weights: new Map(chosen.map(({ id, weight }) => [id, `${weight}`])),
    pins: new Map(allocation?.parts.map(({ name, markerIds }) => [name, markerIds[0] ?? ""])),
  };
}

export const inputOf = ({ by, weighted, weights, pins }: Choices, staff: { key: string }[]) => ({
  by,
  markers: staff
    .filter(({ key }) => weights.has(key))
    .map(({ key }) => ({ id: key, weight: weighted ? Number(weights.get(key)) : 1 })),
  pins: [...pins].flatMap(([name, markerId]) => (weights.has(markerId) ? { name, markerId } : [])),
});

/** A copy with one value set, or taken out. */
export function withValue(map: Map<string, string>, key: string, value: string | undefined) {
  const copy = new Map(map);
  if (value === undefined) copy.delete(key);
  else copy.set(key, value);
  return copy;
}
