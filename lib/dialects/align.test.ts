import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type Alignable, alignCells, keptInOrder } from "./align";

const texts = (...all: string[]): Alignable[] => all.map((text) => ({ text }));
const summary = (release: Alignable[], submitted: Alignable[]) =>
  alignCells(release, submitted).map((match) => match && `${match.index} ${match.by}`);

describe("alignCells", () => {
  it("matches by key, text, likeness and position", () => {
    const release = [{ text: "a", keys: ["k"] }, ...texts("import math", "radius = 10", "...")];
    const submitted = [...texts("import math", "radius = 12", "pass"), { text: "z", keys: ["k"] }];
    expect(summary(release, submitted)).toEqual(["3 key", "0 text", "1 similar", "2 position"]);
  });

  it("tells equal stubs apart by their neighbours", () => {
    const release = texts("first", "...", "second", "...");
    expect(summary(release, texts("first", "42", "second", "..."))).toEqual([
      "0 text",
      "1 position",
      "2 text",
      "3 text",
    ]);
  });

  it("prefers the unchanged one of two cells with a key", () => {
    const cell = (text: string) => ({ text, keys: ["k"] });
    expect(summary([cell("assert x")], [cell("x = 1"), cell("assert x")])).toEqual(["1 key"]);
  });

  it("matches neither a fixed cell nor a copy by position", () => {
    expect(summary([{ text: "assert x", fixed: true }], texts("y = 2"))).toEqual([undefined]);
    expect(summary(texts("intro", "..."), texts("intro", "intro"))).toEqual(["0 text", undefined]);
  });

  it("finds a cell that was both moved and edited", () => {
    const release = texts("def area(radius): ...", "one", "two");
    expect(summary(release, texts("one", "two", "def area(radius): 3"))[0]).toBe("2 similar");
  });

  it("aligns 2,000 rewritten cells", () => {
    const cells = (word: string) =>
      Array.from({ length: 2000 }, (_, n) => ({ text: `${word} value_${n} = f(${n})` }));
    const indexes = alignCells(cells("a"), cells("b")).map((match) => match?.index);
    expect(indexes).toEqual([...indexes.keys()]);
  });

  const notebooks = fc.array(fc.record({ text: fc.string({ unit: fc.constantFrom("a", "b") }) }));

  it("matches a notebook to itself", async () => {
    await fc.assert(
      fc.property(notebooks, (cells) => {
        expect(alignCells(cells, cells).map((match) => match?.index)).toEqual([...cells.keys()]);
      }),
    );
  });

  it("never matches a cell twice", async () => {
    await fc.assert(
      fc.property(notebooks, notebooks, (release, submitted) => {
        const indexes = alignCells(release, submitted).flatMap((match) => match?.index ?? []);
        expect(new Set(indexes).size).toBe(indexes.length);
      }),
    );
  });
});

it("keeps the heaviest items in order", () => {
  expect(keptInOrder([1, 9, 2, 3], Number, () => 1)).toEqual([1, 2, 3]);
  expect(keptInOrder([1, 9, 2, 3], Number, (n) => n)).toEqual([1, 9]);
});
