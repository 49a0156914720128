import { expect, test } from "vitest";
import { fold, matchesSearch, plural, safeFileName, storableJson } from "./words";

test("only one is singular", () => {
  expect([0, 1, 2].map((count) => plural(count, "mark"))).toEqual(["0 marks", "1 mark", "2 marks"]);
});

test("a search ignores case, accents and order, and takes its text literally", () => {
  expect(fold(" Inés\u00a0 VARGA ")).toBe("ines varga");
  const finds = (typed: string) => matchesSearch(typed, ["Inés Varga", null, "iv@example.edu"]);
  expect([" ", "varga INES", "iv@", "ines kofi", ".*", "null"].filter(finds)).toEqual([
    " ",
    "varga INES",
    "iv@",
  ]);
});

test("stored text holds no NUL and no half of a surrogate pair", () => {
  expect(storableJson({ a: ["x\0y", "\ud83d", "🌊"], b: null })).toEqual({
    a: ["xy", "\ufffd", "🌊"],
    b: null,
  });
});

test("a file name stays in its folder", () => {
  expect(["../a", "C:\\b\n", "Inés"].map(safeFileName)).toEqual(["_._a", "C__b_", "Inés"]);
});
