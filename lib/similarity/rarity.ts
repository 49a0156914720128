/** Below this a feature is dropped, which also bounds how many pairs one feature can touch. */
const NEGLIGIBLE = 0.02;
const [MINORITY, NEARLY_ALL] = [0.35, 0.75];

/**
 * What a match is worth, from 0 to 1, when `holders` of the class have it. It fades as they become
 * too many for a ring of copiers, and as they become most of the class. Two are never too many.
 */
export function rarity(holders: number, classSize: number): number {
  if (holders <= 2) return 1;
  const ring = 5 + classSize / 200;
  const byCount = Math.min(1, (ring / holders) ** 2);
  const byShare = Math.min(1, (NEARLY_ALL - holders / classSize) / (NEARLY_ALL - MINORITY));
  const worth = byCount * byShare;
  return worth < NEGLIGIBLE ? 0 : worth;
}
