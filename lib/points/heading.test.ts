import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { outOf, totalOf } from "./amounts";
import { readHeading, withHeadingPoints } from "./heading";
import { compileSyntax, type SyntaxOptions } from "./syntax";

function read(text: string, options: SyntaxOptions = {}) {
  const heading = readHeading(text, compileSyntax(options));
  if ("refusal" in heading) throw new Error(heading.refusal);
  return heading;
}

function summary(text: string, options?: SyntaxOptions) {
  const { title, amounts } = read(text, options);
  return [title, Object.fromEntries(amounts.map(({ type, points }) => [type, points]))];
}

describe("readHeading", () => {
  it.each([
    ["Part 2 (14 + 2 auto pt)", "Part 2", { "": 14, auto: 2 }],
    ["Q (3 points & 1 extra credit, 2 style)", "Q", { "": 3, "extra credit": 1, style: 2 }],
    ["Q (10 PTS)", "Q", { "": 10 }],
    ["Q (10pts.)", "Q", { "": 10 }],
    ["Q (Points: 4)", "Q", { "": 4 }],
    ["Q (**4 points**)", "Q", { "": 4 }],
    ["Q1 (.5 pts)", "Q1", { "": 0.5 }],
    ["Q (2,5 pts)", "Q", { "": 2.5 }],
    ["Q (-2 pts)", "Q", { "": -2 }],
    ["Q (0.1 + 0.2 pts)", "Q", { "": 0.3 }],
    ["f(x) and g (3 pts)", "f(x) and g", { "": 3 }],
    ["Q (3 pts) (optional)", "Q (optional)", { "": 3 }],
    ["a) Sad :( face (3 pts)", "a) Sad :( face", { "": 3 }],
    ["Q (5 pts, hard)", "Q", { "": 5 }],
    ["Q (6 pts, 2 each, 3 attempts)", "Q", { "": 6 }],
    ["Q (2 attempts, 5 pts)", "Q", { "": 5 }],
    ["Q (Chapter 3, 5 pts)", "Q", { "": 5 }],
    ["Q (5 pts, due 3 to 5 Oct)", "Q", { "": 5 }],
    ["Q (10 pts, 5% of the course; 2 pages)", "Q", { "": 10 }],
    ["Q (code 3 + style 2 pts)", "Q", { code: 3, style: 2 }],
    ["Q (3 part a + 2 part b pts)", "Q", { "part a": 3, "part b": 2 }],
    ["Q (6 pts (2 pts each))", "Q", { "": 6 }],
    ["Q (6 pts) (+1 bonus)", "Q", { "": 6, bonus: 1 }],
    ["Q (2 attempts)", "Q (2 attempts)", {}],
    ["Q (see endpoint)", "Q (see endpoint)", {}],
    ["Q (see point 3)", "Q (see point 3)", {}],
    ["Q (3 pointers)", "Q (3 pointers)", {}],
    ["Q (key points)", "Q (key points)", {}],
  ])("reads %s", (text, title, amounts) => {
    expect(summary(text)).toEqual([title, amounts]);
  });

  it.each([
    ["Q (1,000 pts)", "comma in “1,000”"],
    ["Q (3,2 auto pts)", "comma in “3,2”"],
    ["Q (2-3 pts)", "whether the points are 2 or 3"],
    ["Q (1/2 pt)", "whether the points are 1 or 2"],
    ["Q (½ pt)", "“½” cannot be read"],
    ["Q (1.2.3 pts)", "“1.2.3” cannot be read"],
    [`Q (${"9".repeat(400)} pts)`, "at most 9 digits"],
  ])("refuses %s", (text, reason) => {
    expect(() => read(text)).toThrow(reason);
  });

  it.each([
    ["Q (14 pt + 3 extra credit pts)", 14, 17],
    ["Q (5 pts, bonus)", 0, 5],
    ["Extra credit: a proof (5 pts)", 0, 5],
    ["Bonus question 2 (5 pts)", 0, 5],
    ["Q (5 pts) (extra credit)", 0, 5],
    ["Bonus payments (5 pts)", 5, 5],
    ["Q (5 extraction pts)", 5, 5],
  ])("keeps extra credit apart in %s", (text, required, total) => {
    const { amounts } = read(text);
    expect([outOf(amounts), totalOf(amounts)]).toEqual([required, total]);
  });

  it("takes other delimiters, words and removals", () => {
    const tex = { left: "\\[", right: "\\]", remove: ["\\{", "\\}", "\\:"] };
    expect(summary("{[18 pts (3 each)]: Sets}", tex)).toEqual(["Sets", { "": 18 }]);
    expect(summary("A (2 Punkte)", { points: "Punkt" })).toEqual(["A", { "": 2 }]);
    expect(summary("A (2 MARKS)", { points: "marks" })[1]).toEqual({});
    expect(summary("A (2 MARKS)", { points: "marks", ignoreCase: true })[1]).toEqual({ "": 2 });
    expect(summary("A |2 pts| b", { left: "\\|", right: "\\|" })).toEqual(["A b", { "": 2 }]);
    expect(summary("A: b: 2 pts", { left: ":", right: "" })).toEqual(["A: b", { "": 2 }]);
  });

  it("names the option whose pattern is bad", () => {
    expect(() => compileSyntax({ left: "[" })).toThrow("--left '[' is not a regular expression");
    expect(() => compileSyntax({ points: "x*" })).toThrow("must match at least one character");
  });

  it("reads any line without throwing", async () => {
    const token = fc.constantFrom(..."()()+,.-1 0".split(""), "pts", "bonus", "½", "\0");
    await fc.assert(
      fc.asyncProperty(fc.array(token, { maxLength: 30 }), async (tokens) => {
        const heading = readHeading(tokens.join(""));
        if ("amounts" in heading) expect(Number.isFinite(totalOf(heading.amounts))).toBe(true);
      }),
    );
  });
});

describe("withHeadingPoints", () => {
  it.each([
    ["Part 10 (10 pts)", 4, "Part 10 (4 pts)"],
    ["Q", 1, "Q (1 point)"],
    ["Q (1 bonus + 2,5 pts)", 3, "Q (1 bonus + 3 pts)"],
    ["Q (14 + 2 auto pt)", 10, "Q (8 + 2 auto pt)"],
    ["Bonus (2 pts)", 3, "Bonus (3 pts)"],
  ])("changes %s", (text, points, changed) => {
    expect(withHeadingPoints(text, points)).toBe(changed);
  });

  it("refuses to make an amount negative", () => {
    expect(() => withHeadingPoints("Q (4 + 4 auto pts)", 1)).toThrow("Edit the heading itself");
  });

  it("writes what is read back", async () => {
    const text = fc.constantFrom("Q", "f(2) (3 pts) (hard)", "Q (1 pt + 2 extra)");
    await fc.assert(
      fc.asyncProperty(text, fc.nat(1e6), async (heading, hundredths) => {
        const after = read(withHeadingPoints(heading, hundredths / 100));
        expect([after.title, outOf(after.amounts)]).toEqual([
          read(heading).title,
          hundredths / 100,
        ]);
      }),
    );
  });
});
