import { deviations, mean, spread, standardGap, sumOfProducts } from "@/lib/marks/statistics";

/** One mark given by hand. `rest` is the same student's share of the points on other questions. */
export type Given = { markerId: string; points: number; rest: number | null };

export type Difference = {
  direction: "higher" | "lower";
  /** Whether it remains once the students' marks on other questions are allowed for. */
  remains: boolean | null;
};

export const FEWEST_TO_COMPARE = 5;
/** Chance gives this to about one marker in 370. */
const STANDARD_ERRORS = 3;

const pointsOf = (marks: Given[]) => marks.map(({ points }) => points);
const restOf = (marks: Given[]) => marks.flatMap(({ rest }) => rest ?? []);

/** Null where either side is too small to say. */
function gapOf(markerId: string, marks: Given[]): number | null {
  const { own = [], others = [] } = Object.groupBy(marks, (mark) =>
    mark.markerId === markerId ? "own" : "others",
  );
  if (Math.min(own.length, others.length) < FEWEST_TO_COMPARE) return null;
  return standardGap(pointsOf(own), pointsOf(others));
}

/** The marks less what the other questions predict, by the slope within each marker's own pile. */
function allowingForRest(marks: Given[]): Given[] {
  const known = marks.filter(({ rest }) => rest !== null);
  const piles = [...Map.groupBy(known, ({ markerId }) => markerId).values()];
  const rests = piles.flatMap((pile) => deviations(restOf(pile)));
  const points = piles.flatMap((pile) => deviations(pointsOf(pile)));
  const variation = sumOfProducts(rests, rests);
  if (variation === 0) return [];
  const slope = sumOfProducts(rests, points) / variation;
  // Rounded, or a perfect fit would leave only errors of arithmetic to compare.
  const left = (mark: Given) => Number((mark.points - slope * (mark.rest ?? 0)).toFixed(6));
  return known.map((mark) => ({ ...mark, points: left(mark) }));
}

/** The furthest out is set aside first, so that one harsh marker does not make the rest generous. */
function differencesIn(marks: Given[]): [string, Difference][] {
  const markerIds = [...new Set(marks.map(({ markerId }) => markerId))];
  const apart = markerIds
    .map((markerId) => ({ markerId, gap: gapOf(markerId, marks) ?? 0 }))
    .filter(({ gap }) => Math.abs(gap) >= STANDARD_ERRORS)
    .sort((a, b) => Math.abs(b.gap) - Math.abs(a.gap));
  // Of two, neither is the odd one out.
  const noted = apart.slice(0, markerIds.length === 2 ? 2 : 1);
  if (noted.length === 0) return [];
  const adjusted = allowingForRest(marks);
  return [
    ...noted.map(({ markerId, gap }): [string, Difference] => {
      const left = gapOf(markerId, adjusted);
      const remains = left === null ? null : left * Math.sign(gap) >= STANDARD_ERRORS;
      return [markerId, { direction: gap > 0 ? "higher" : "lower", remains }];
    }),
    ...differencesIn(marks.filter(({ markerId }) => markerId !== noted[0]?.markerId)),
  ];
}

/** Each marker's marks beside everyone else's, with a difference only where chance is unlikely. */
export function compareMarkers(marks: Given[]) {
  const differences = new Map(differencesIn(marks));
  const describe = (some: Given[]) => ({
    count: some.length,
    mean: mean(pointsOf(some)),
    spread: spread(pointsOf(some)),
    rest:
      restOf(some).length > 0 ? restOf(some).reduce((a, b) => a + b) / restOf(some).length : null,
  });
  return [...Map.groupBy(marks, ({ markerId }) => markerId)].map(([id, own]) => ({
    id,
    ...describe(own),
    others: describe(marks.filter(({ markerId }) => markerId !== id)),
    difference: differences.get(id) ?? null,
  }));
}
