const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Splits `count` by whole weights, by largest remainder. Ties go to the earlier. */
export function apportion(count: number, weights: number[]): number[] {
  const whole = sum(weights);
  const quotas = weights.map((weight, index) => ({
    index,
    floor: Math.floor((count * weight) / whole),
    remainder: (count * weight) % whole,
  }));
  const over = count - sum(quotas.map(({ floor }) => floor));
  const roundedUp = quotas.toSorted((a, b) => b.remainder - a.remainder).slice(0, over);
  return quotas.map((quota) => quota.floor + (roundedUp.includes(quota) ? 1 : 0));
}

/**
 * How many of `count` more each gets, so that with what they were dealt before they come to their
 * shares. Whoever is past their share already gets none.
 */
export function shareOut(count: number, takers: { weight: number; dealt: number }[]): number[] {
  const targets = apportion(
    count + sum(takers.map(({ dealt }) => dealt)),
    takers.map(({ weight }) => weight),
  );
  const extra = takers.map(({ dealt }, index) => (targets[index] ?? 0) - dealt);
  if (extra.every((more) => more >= 0)) return extra;
  return shareOut(
    count,
    takers.map((taker, index) => ((extra[index] ?? 0) < 0 ? { weight: 0, dealt: 0 } : taker)),
  );
}
