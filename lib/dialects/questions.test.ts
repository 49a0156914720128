import * as fc from "fast-check";
import { expect, test } from "vitest";
import { identifyQuestions, type Question } from "./questions";

/** The ids in the last of these versions, whose questions are written `notebook:name`. */
function idsAfter(...versions: string[][]): string[] {
  const history: Question[][] = [];
  for (const version of versions) {
    const placed = version.map((written) => {
      const [stem, name = ""] = written.split(":");
      return { notebook: `${stem}.ipynb`, name, kind: "manual" as const, max: 1, cellIds: [] };
    });
    history.unshift(identifyQuestions(placed, history[0] ?? [], history.slice(1).flat()));
  }
  return history[0]?.map(({ id }) => id) ?? [];
}

test.each([
  ["names that are shared", [["a:q", "b:q", "b:r"]], ["a/q", "b/q", "r"]],
  ["a renamed notebook", [["a:q"], ["b:q"]], ["q"]],
  ["a namesake added first", [["b:q"], ["a:q", "b:q"]], ["a/q", "q"]],
  ["a namesake removed", [["a:q", "b:q"], ["b:q"]], ["b/q"]],
  [
    "one of two namesakes renamed",
    [
      ["a:q", "b:q"],
      ["a:q", "c:q"],
    ],
    ["a/q", "b/q"],
  ],
  [
    "both renamed, which is not guessed at",
    [
      ["a:q", "b:q"],
      ["c:q", "d:q"],
    ],
    ["c/q", "d/q"],
  ],
  ["a wrong upload put right", [["a:q"], ["a:q", "b:q"], ["z:r"], ["a:q", "b:q"]], ["q", "b/q"]],
  ["a namesake that comes back alone", [["a:q", "b:q"], ["b:q"], ["a:q"]], ["a/q"]],
  ["a question that comes back elsewhere", [["a:q"], ["a:r"], ["b:q"]], ["q"]],
])("%s", (_, versions, ids) => expect(idsAfter(...versions)).toEqual(ids));

test("ids are distinct and never blank, and the same questions keep theirs", () => {
  const written = fc.tuple(fc.constantFrom("a", "b", "c"), fc.constantFrom("q", "r", "a/q", ""));
  const version = fc.uniqueArray(written.map((parts) => parts.join(":")));
  return fc.assert(
    fc.property(fc.array(version, { maxLength: 4 }), version, (history, last) => {
      const ids = idsAfter(...history, last);
      expect(new Set(["", ...ids]).size).toBe(last.length + 1);
      expect(idsAfter(...history, last, last.toReversed())).toEqual(ids.toReversed());
    }),
  );
});
