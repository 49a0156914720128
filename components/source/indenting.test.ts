import { expect, test } from "vitest";
import { indenting } from "./indenting";

/** `[` and `]` mark the selection. */
function press(marked: string, outwards: boolean): string {
  const whole = marked.replace(/[[\]]/g, "");
  const change = indenting(whole, marked.indexOf("["), marked.indexOf("]") - 1, outwards);
  const text = whole.slice(0, change.start) + change.text + whole.slice(change.end);
  const [from, to] = change.selected;
  return `${text.slice(0, from)}[${text.slice(from, to)}]${text.slice(to)}`;
}

test.each([
  ["[]a", false, "    []a"],
  ["a\nbc[]", false, "a\nbc  []"],
  ["a[b\n\nc\n]d", false, "[    ab\n\n    c]\nd"],
  ["a\n      b[]c", true, "a\n  b[]c"],
  ["[]\n  a", true, "[]\n  a"],
  [" [a\n\tb]", true, "[a\nb]"],
])("%j, outwards %s", (before, outwards, after) => {
  expect(press(before, outwards)).toBe(after);
});
