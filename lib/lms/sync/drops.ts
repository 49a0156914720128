type Member = { section: string | null };

const ALWAYS_PLAUSIBLE = 2;
const PLAUSIBLE_SHARE = 0.2;

/**
 * Whether so many are missing that the token has more likely lost sight of them, as when a teacher
 * is limited to some sections. `enrolled` includes them.
 */
export function looksCut(missing: Member[], enrolled: Member[]): boolean {
  if (missing.length <= 1) return false;
  if (missing.length > enrolled.length / 2) return true;
  if (missing.length > Math.max(ALWAYS_PLAUSIBLE, enrolled.length * PLAUSIBLE_SHARE)) return true;
  const whole = Map.groupBy(enrolled, ({ section }) => section);
  return [...Map.groupBy(missing, ({ section }) => section)].some(
    ([section, { length }]) => length > 1 && length === whole.get(section)?.length,
  );
}
