import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seeded } from "@/bench/classes/random";
import { judge } from "@/bench/similarity";
import { COURSES } from "@/bench/similarity/courses";
import { inventClass } from "@/bench/similarity/students";
import { segmentsOf } from "@/components/similarity/segments";
import { readSource } from "@/lib/dialects/source";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { answered, namedBytes } from "@/testing/course-files";
import { addAfter, code, lines, TIDES, write } from "@/testing/nbgrader";
import { featuresOf, fingerprintOf, MAX_FEATURES, starterOf, type Text } from "./fingerprint";
import { handoutOf, ownWorkIn } from "./own-cells";
import { passagesOf } from "./passages";
import { rankPairs } from "./rank";

const python = (...all: string[]): Text => ({ source: lines(...all), language: "python" });
const r = (...all: string[]): Text => ({ source: lines(...all), language: "r" });
const prose = (source: string): Text => ({ source, language: null });

const NOTHING = starterOf([]);
const printOf = (texts: Text[], starter = NOTHING) => fingerprintOf(featuresOf(texts, starter));

async function rank(works: Text[][], starter = NOTHING) {
  const prints = works.map((texts) => printOf(texts, starter));
  return (await rankPairs(prints, { limit: 1000 })).pairs;
}

const scoreOf = async (a: Text[], b: Text[], starter = NOTHING) =>
  (await rank([a, b], starter))[0]?.score ?? 0;

function essayBy(seed: unknown, length = 60): Text {
  const random = seeded(`${seed}`);
  return prose(Array.from({ length }, () => `w${random.below(5000)}`).join(" "));
}

const PEAKS = python(
  "def peaks(heights, gap):",
  "    found = []",
  "    for i in range(1, len(heights) - 1):",
  "        if heights[i - 1] < heights[i] >= heights[i + 1]:",
  "            if not found or i - found[-1] > gap:",
  "                found.append(i)",
  "            elif heights[i] > heights[found[-1]]:",
  "                found[-1] = i",
  "    return [(i, round(heights[i], 2)) for i in found]",
);

const DISGUISED = python(
  "def maxima(h,w):",
  '    """My very own work, which took me all night to get right."""',
  "    out=[]  # results",
  "    print('start')",
  "",
  "    for k in range(1,",
  "                   len(h)-1,):",
  "        unused = 0",
  "        if h[k-1]<h[k]>=h[k+1]:",
  "            if not out or k-out[-1]>w: out.append(k)",
  "            elif h[k]>h[out[-1]]:",
  "                pass; out[-1]=k",
  "    return [(k,round(h[k],2)) for k in out]",
);

const OTHER_WAY = python(
  "def peaks(heights, gap):",
  "    order = sorted(enumerate(heights), key=lambda pair: -pair[1])",
  "    kept = {}",
  "    for place, height in order:",
  "        if all(abs(place - other) > gap for other in kept):",
  "            kept[place] = height",
  "    return sorted(kept.items())",
);

describe("a pair's score", () => {
  test("sees through names, comments, layout, junk and the order of cells", async () => {
    expect(await scoreOf([PEAKS, OTHER_WAY], [OTHER_WAY, DISGUISED])).toBe(1);
    expect(await scoreOf([PEAKS], [DISGUISED])).toBe(1);
    expect(await scoreOf([PEAKS], [OTHER_WAY])).toBeLessThan(0.15);
  });

  test("is low for short, obvious answers, and nothing for blank ones", async () => {
    const obvious = [
      python("def mean(xs):", "    return sum(xs) / len(xs)"),
      prose("The Moon raises two bulges."),
    ];
    expect(await scoreOf(obvious, obvious)).toBeLessThan(0.35);
    expect(await rank([[], [python("# nothing")], [python("# nothing")]])).toEqual([]);
  });

  test("leaves out the starter code, even renamed", async () => {
    const starter = starterOf([PEAKS]);
    const renamed = python(PEAKS.source.replaceAll("heights", "hs").replaceAll("found", "f"));
    expect(await scoreOf([PEAKS], [PEAKS], starter)).toBe(0);
    expect(await scoreOf([renamed], [renamed], starter)).toBe(0);
  });

  test("counts prose, in Markdown or in a string, whatever its case and wrapping", async () => {
    const { source } = essayBy("copied");
    const inString = python(`mo.md(r"""${source.toUpperCase().replaceAll(" ", ",\n")}""")`);
    expect(await scoreOf([prose(source)], [inString])).toBe(1);
    expect(await scoreOf([python(source)], [python(essayBy("own").source)])).toBeLessThan(0.05);
  });

  test("works for R", async () => {
    const original = r(
      "wet.spells <- function(rain, limit) {",
      "  runs <- rle(rain > limit & !is.na(rain))",
      "  ends <- cumsum(runs$lengths)",
      "  keep <- which(runs$values & runs$lengths >= 3)",
      "  if (length(keep) == 0) {",
      "    return(NULL)",
      "  }",
      "  data.frame(start = ends[keep] - runs$lengths[keep] + 1, end = ends[keep])",
      "}",
      "print(wet.spells(readings, 2))",
    );
    const copy = original.source
      .replace(/wet\.spells/g, "f")
      .replace(/\b(rain|runs|keep)\b/g, "my_$1")
      .replaceAll(" <- ", "=")
      .replaceAll("\n", " # it's mine\n\n");
    const other = r("wet.spells <- function(rain, limit) sum(diff(c(0, rain > limit)) == 1)");
    expect(await scoreOf([original], [r(copy)])).toBe(1);
    expect(await scoreOf([original], [other])).toBeLessThan(0.15);
  });
});

describe("in a class", () => {
  const classOf = (size: number, sharing: number) =>
    Array.from({ length: size }, (_, at) => [essayBy(at, 8), ...(at < sharing ? [PEAKS] : [])]);

  test.each([
    [4, 2],
    [12, 5],
    [30, 5],
    [600, 5],
  ])("of %d, %d who share their work stand out", async (size, sharing) => {
    const pairs = await rank(classOf(size, sharing));
    expect(pairs).toHaveLength((sharing * (sharing - 1)) / 2);
    for (const { b, score } of pairs) expect([b < sharing, score > 0.8]).toEqual([true, true]);
  });

  test.each([
    [4, 3],
    [4, 4],
    [30, 18],
    [600, 60],
  ])("of %d, what %d wrote is no lead", async (size, sharing) => {
    expect((await rank(classOf(size, sharing)))[0]?.score ?? 0).toBeLessThan(0.1);
  });

  test("2,000 identical notebooks are reported as such, and not as two million pairs", async () => {
    const prints = Array(2000).fill(printOf([PEAKS]));
    expect(await rankPairs(prints, { limit: 9 })).toEqual({
      pairs: [],
      found: 0,
      commonplace: 2000,
    });
  });

  test("scores are in order, within 0 to 1, and the same however the class is listed", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.subarray([1, 2, 3, 4, 5, 6]), { maxLength: 9 }),
        fc.integer({ min: 1, max: 5 }),
        async (picks, limit) => {
          const works = picks.map((some) => some.map((seed) => essayBy(seed, 8 * seed)));
          const [pairs, reversed] = [await rank(works), await rank(works.toReversed())];
          const scores = pairs.map(({ score }) => score);
          expect(scores).toEqual(scores.filter((s) => s > 0 && s <= 1).sort((a, b) => b - a));
          const last = works.length - 1;
          const back = reversed.map(({ a, b, score }) => ({ a: last - b, b: last - a, score }));
          expect(new Set(back)).toEqual(new Set(pairs));
          const prints = works.map((texts) => printOf(texts));
          const top = await rankPairs(prints, { limit });
          expect(top).toMatchObject({ pairs: pairs.slice(0, limit), found: pairs.length });
        },
      ),
      { numRuns: 25 },
    ));

  test.each(["nbgrader", "mograder"] as const)(
    "disguised %s copies come first",
    async (dialect) => {
      const { students, planted } = inventClass(30, "test");
      const [source, ...handedIn] = namedBytes(COURSES[dialect](students));
      const path = source?.path.split("/").at(-1) ?? "";
      const handout = handoutOf(readSource(source ? [{ ...source, path }] : []));
      const works = handedIn.map((file) => ownWorkIn(handout, [file])?.cells ?? []);
      const nameAt = (place: number) => students[place]?.name ?? "";
      const ranked = await rank(works, handout.starter);
      const pairs = ranked.map(({ a, b, score }) => ({ a: nameAt(a), b: nameAt(b), score }));
      expect(judge(pairs, planted).missed).toEqual([]);
      expect(judge(pairs.slice(1), planted).missed).toHaveLength(1);
    },
  );
});

test("padding is cut short, and does not hide the answers", async () => {
  const handout = handoutOf(readSource(namedBytes({ "tides.ipynb": writeIpynb(TIDES) })));
  const padding = Array.from({ length: 12 }, (_, at) =>
    addAfter("imports", code(`pad${at}`, essayBy(at, 500).source.repeat(40).replaceAll(" w", "+"))),
  );
  const file = answered(TIDES, write("mean", PEAKS.source), ...padding);
  const { cells = [], isClipped } = ownWorkIn(handout, namedBytes({ "tides.ipynb": file })) ?? {};
  expect(isClipped).toBe(true);
  expect(cells.map(({ source }) => source).join("").length).toBeLessThanOrEqual(100_000);
  expect(printOf([essayBy("long", 9000)]).hashes).toHaveLength(MAX_FEATURES);
  expect(await scoreOf(cells, [DISGUISED], handout.starter)).toBeGreaterThan(0.7);
});

test("passages mark what matches, and neither the junk nor what is common", () => {
  const essay = essayBy("shared", 20);
  const theirs = [prose(`Intro of mine. ${essay.source}`), DISGUISED];
  const [a, b] = [featuresOf([PEAKS, essay], NOTHING), featuresOf(theirs, NOTHING)];
  const passages = passagesOf(a, b, () => ({ holders: 3, worth: 1 }));
  expect(passages).toMatchObject([
    { a: { cell: 0 }, b: { cell: 1 }, others: 1 },
    { a: { cell: 1 }, b: { cell: 0 } },
  ]);
  const places = passages.map((passage) => passage.b);
  const [inProse, inCode] = theirs.map(({ source }, cell) => {
    const segments = segmentsOf(source, cell, places, 0);
    expect(segments.map(({ text }) => text).join("")).toBe(source);
    return segments.flatMap(({ text, passage }) => (passage === undefined ? [] : text)).join("|");
  });
  expect(inProse).toBe(essay.source);
  expect(inCode).toContain("out=[]|for k in range(1,");
  expect(inCode).not.toMatch(/unused|print|results/);
  expect(passagesOf(a, b, () => ({ holders: 90, worth: 0 }))).toEqual([]);
});
