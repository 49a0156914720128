import { describe, expect, it } from "vitest";
import { generateClass } from "./generate";

describe.each(["plain", "data", "marimo"] as const)("the %s class", (name) => {
  const { files, cells, expected } = generateClass(name, 40);

  it("has different code in every submission", () => {
    const notebooks = Object.entries(files).filter(([path]) =>
      /^submitted.*\.(ipynb|py)$/.test(path),
    );
    expect(new Set(notebooks.map(([, text]) => text)).size).toBe(40);
    expect(new Set(Object.values(cells).map((own) => JSON.stringify(own))).size).toBe(40);
  });

  it("depends on its seed alone", () => {
    expect(generateClass(name, 40).files).toEqual(files);
    expect(generateClass(name, 40, "another").expected).not.toEqual(expected);
  });

  it("has right, partly right, wrong and missing answers, and hands out no hidden test", () => {
    const firstQuestion = Object.values(expected).map((marks) => Object.values(marks).slice(0, 2));
    expect(new Set(firstQuestion.map(String))).toEqual(new Set(["1,2", "1,0", "0,0"]));
    const work = Object.entries(files).filter(([path]) => path.startsWith("submitted/"));
    expect(work.some(([, text]) => text.includes("# YOUR CODE HERE"))).toBe(true);
    expect(work.some(([, text]) => text.includes("BEGIN HIDDEN TESTS"))).toBe(false);
  });
});
