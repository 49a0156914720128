import * as fc from "fast-check";
import { expect, test } from "vitest";
import { diffRows } from "./diff-rows";

const numbered = (count: number, prefix = "") =>
  Array.from({ length: count }, (_, at) => `${prefix}${at}`);

test("the rows give back both texts", async () => {
  const lines = fc.array(fc.constantFrom("a", "b", "  c"), { maxLength: 2 });
  await fc.assert(
    fc.property(lines, lines, (before, after) => {
      const rows = diffRows(before.join("\n"), after.join("\n"));
      const without = (left: string) =>
        rows.flatMap(({ kind, text }) => (kind === left ? [] : text));
      if (before.join() === after.join()) expect(rows).toEqual([]);
      else expect([without("added"), without("removed")]).toEqual([before, after]);
    }),
  );
});

test("a long unchanged stretch is folded", () => {
  const before = numbered(20).join("\n");
  expect(diffRows(before, `${before}\nnew`).map(({ text }) => text)).toEqual([
    "17 unchanged lines",
    "17",
    "18",
    "19",
    "new",
  ]);
});

test("a huge rewrite is shown in part, without being compared", () => {
  const rows = diffRows(numbered(20_000, "a").join("\n"), numbered(20_000, "b").join("\n"));
  expect(rows).toHaveLength(1001);
  expect([rows[0]?.text, rows.at(-1)?.text]).toEqual([
    expect.stringContaining("Too much has changed"),
    "19001 more lines are not shown",
  ]);
});
