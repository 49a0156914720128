import { expect, test } from "vitest";
import { guarded } from "./guard";

const fallback = () => "fallback";

test("falls back when the stack runs out", () => {
  const recurse = (): string => `${recurse()}.`;
  expect(guarded(recurse, fallback)).toBe("fallback");
});

test("stops a render that would never end", () => {
  const backtrack = () => String(/(a+)+b/.test("a".repeat(100)));
  expect(guarded(backtrack, fallback)).toBe("fallback");
});

test("lets our own bugs through", () => {
  const bug = () => {
    throw new TypeError("bug");
  };
  expect(() => guarded(bug, fallback)).toThrow("bug");
});
