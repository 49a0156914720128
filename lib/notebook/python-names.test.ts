import { expect, it } from "vitest";
import { boundNames, definedNames, mentionedNames } from "./python-names";

it.each([
  ["a = b = f(c=1)", "a b"],
  ["a, (b, *c) = d", "a b c"],
  ["a[i], b.c, d = e", "d"],
  ["a: list[int] = []\nb: int", "a"],
  ["a = lambda b=1: b", "a"],
  ["a == b\nf(c=1)\nd += 1", ""],
  ["a = 1; b = 2", "a b"],
  ["import a.b, c as d\nfrom e import (f, g as h)\nfrom i import *", "a d f h"],
  ["import émile", "émile"],
  ["@cache\nasync def f(a):\n    b = 1\nclass C:\n    d = 1\ne = 1", "f C e"],
  ["for a, b in c:\n    d = 1\nelse: e = 2", "a b d e"],
  ["with f() as a:\n    b = 1", "a b"],
  ["try:\n    a = 1\nexcept E as b:\n    pass", "a"],
  ["a = [b for b in c]", "a"],
])("finds what %j binds", (code, names) => {
  expect([...boundNames(code)].join(" ")).toBe(names);
});

it("keeps names with one underscore to their cell", () => {
  expect([...definedNames("a = _b = __c = _ = 1")]).toEqual(["a", "__c"]);
});

it("sees names in f-strings, but not attributes, comments or plain strings", () => {
  expect([...mentionedNames('a.b(f"c {_d}", "e")  # f')]).toEqual(["a", "_d"]);
});
