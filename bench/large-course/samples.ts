/** Milliseconds. */
export type Spread = { p50: number; p95: number; count: number };

export function spreadOf(samples: number[]): Spread {
  const sorted = samples.toSorted((a, b) => a - b);
  const rank = (share: number) => sorted[Math.ceil(share * sorted.length) - 1] ?? Number.NaN;
  return { p50: rank(0.5), p95: rank(0.95), count: sorted.length };
}

/** What was measured, by the name of its line in the table. */
export type Timings = Map<string, Spread>;
