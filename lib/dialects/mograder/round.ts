/**
 * Python's `round(value, 1)` for a mark. It rounds the exact binary value, so 0.35, which is stored
 * as a little less, gives 0.3. Only a true tie, which must end in .25 or .75, goes to the even digit.
 */
export function roundToTenth(value: number): number {
  // toFixed also works on the exact value, but takes every tie upwards.
  return Number((value % 1 === 0.25 ? value - 0.05 : value).toFixed(1));
}
