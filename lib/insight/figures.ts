import { sumPoints } from "@/lib/marks/arithmetic";
import { correlation, mean, passRate, questionHistogram } from "@/lib/marks/statistics";

/** A row for each submission and a column for each question. Null is not marked. */
export type MarkTable = (number | null)[][];

export const FEWEST_TO_CORRELATE = 5;

export type Discrimination =
  { value: number; count: number } | { value: null; why: "alone" | "few" | "constant" };

/**
 * For any question, each submission's total on the others. A question that less than half of the
 * class has a mark for is left out; a submission that lacks any other mark has no total.
 */
export function restTotals(table: MarkTable) {
  const columns = (table[0] ?? []).map((_, column) => column);
  const counted = columns.filter(
    (column) => 2 * table.filter((row) => row[column] !== null).length >= table.length,
  );
  const sums = table.map((row) => {
    const given = counted.map((column) => row[column]).filter((value) => typeof value === "number");
    return { sum: sumPoints(given), missing: counted.length - given.length };
  });
  return (column: number) => {
    const others = counted.filter((other) => other !== column);
    const totals = sums.map(({ sum, missing }, at) => {
      const own = counted.includes(column) ? table[at]?.[column] : 0;
      if (others.length === 0 || missing > (own === null ? 1 : 0)) return null;
      return sumPoints([sum, -(own ?? 0)]);
    });
    return { others, totals };
  };
}

export type Rest = ReturnType<ReturnType<typeof restTotals>>;

/** The corrected item-total correlation: this question's marks against the total of the rest. */
function discriminationOf(points: (number | null)[], { others, totals }: Rest): Discrimination {
  const both = points.flatMap((own, at) => {
    const rest = totals[at] ?? null;
    return own === null || rest === null ? [] : { own, rest };
  });
  if (others.length === 0) return { value: null, why: "alone" };
  if (both.length < FEWEST_TO_CORRELATE) return { value: null, why: "few" };
  const value = correlation(
    both.map(({ own }) => own),
    both.map(({ rest }) => rest),
  );
  return value === null ? { value, why: "constant" } : { value, count: both.length };
}

export type Figures = ReturnType<typeof figuresOf>;

/** An answer with no mark is counted, and is in no other figure. */
export function figuresOf(points: (number | null)[], max: number, rest: Rest) {
  const values = points.filter((value) => value !== null);
  return {
    marked: values.length,
    unmarked: points.length - values.length,
    mean: mean(values),
    passRate: passRate(values, max),
    discrimination: discriminationOf(points, rest),
    bins: questionHistogram(values, max),
  };
}
