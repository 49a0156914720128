/** What Python's `float` reads, once underscores between digits are gone. */
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The score that a test's final value states. A negative number, NaN or other text states none. */
export function partialCredit(value: string): number | undefined {
  const text = value.trim().replace(/(?<=\d)_(?=\d)/g, "");
  if (/^\+?inf(inity)?$/i.test(text)) return Infinity;
  const number = DECIMAL.test(text) ? Number(text) : Number.NaN;
  // `abs` turns -0.0, which Python counts as a score, into 0.
  return number >= 0 ? Math.abs(number) : undefined;
}
