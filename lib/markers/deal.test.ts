import * as fc from "fast-check";
import { expect, test } from "vitest";
import { type Allocation, markerOf, type Paper } from "./allocation";
import { type Claim, chooseNext } from "./choose-next";
import { deal, dealLate } from "./deal";
import { apportion, shareOut } from "./shares";

const QUESTIONS = ["a", "b", "c"];
const someWeights = fc.array(fc.integer({ min: 1, max: 100 }), { minLength: 1, maxLength: 7 });
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

const fresh = (by: Allocation["by"], weights: number[]): Allocation => ({
  by,
  markers: weights.map((weight, index) => ({ id: `m${index}`, weight, dealt: 0 })),
  parts: [],
  questions: [...QUESTIONS],
  students: {},
});

const papersIn = (sections: (string | null)[]): Paper[] =>
  sections.map((section, index) => ({
    id: `p${index}`,
    authors: [{ id: `s${index}`, section }],
    wanted: QUESTIONS,
  }));

const classOf = (size: number) => papersIn(Array(size).fill(null));

const ownersOf = (allocation: Allocation, papers: Paper[], questions = QUESTIONS) =>
  papers.flatMap((paper) => questions.map((id) => markerOf(allocation, paper, id)?.id));

const countsOf = (allocation: Allocation, owners: unknown[]) =>
  allocation.markers.map(({ id }) => owners.filter((owner) => owner === id).length);

test("shares add up, are within one of the quota, and round up the largest remainders", async () => {
  expect(apportion(10, [1, 1, 1])).toEqual([4, 3, 3]);
  expect(apportion(400, [2, 2, 1, 1, 1])).toEqual([115, 114, 57, 57, 57]);
  await fc.assert(
    fc.property(fc.nat(5000), someWeights, (count, weights) => {
      const shares = apportion(count, weights);
      expect(sum(shares)).toBe(count);
      const errors = weights.map((weight, at) => (shares[at] ?? 0) * sum(weights) - count * weight);
      expect(Math.max(...errors.map(Math.abs))).toBeLessThan(sum(weights));
      // Otherwise moving one from the most favoured to the least would be fairer.
      expect(Math.max(...errors) - Math.min(...errors)).toBeLessThanOrEqual(sum(weights));
    }),
  );
});

test("more work is all shared out, and none is taken back", async () => {
  const taker = fc.record({ weight: fc.integer({ min: 1, max: 100 }), dealt: fc.nat(300) });
  await fc.assert(
    fc.property(fc.nat(300), fc.array(taker, { minLength: 1 }), (count, takers) => {
      const extra = shareOut(count, takers);
      expect(sum(extra)).toBe(count);
      expect(Math.min(...extra)).toBeGreaterThanOrEqual(0);
    }),
  );
  const ahead = [9, 0, 2].map((dealt) => ({ weight: 1, dealt }));
  expect(shareOut(4, ahead)).toEqual([0, 3, 1]);
});

test("by student, whole submissions are dealt in exact shares, whatever the pile's order", async () => {
  await fc.assert(
    fc.property(fc.nat(60), someWeights, (size, weights) => {
      const papers = classOf(size);
      const [one, other] = [fresh("student", weights), fresh("student", weights)];
      deal(one, papers, QUESTIONS);
      deal(other, papers.toReversed(), QUESTIONS);
      expect(countsOf(one, ownersOf(one, papers, ["a"]))).toEqual(apportion(size, weights));
      expect(ownersOf(one, papers, ["c"])).toEqual(ownersOf(other, papers, ["a"]));
    }),
  );
});

test("by question, shares are exact and questions are split as little as can be", async () => {
  await fc.assert(
    fc.property(fc.nat(40), someWeights, (size, weights) => {
      const [allocation, papers] = [fresh("question", weights), classOf(size)];
      deal(allocation, papers, QUESTIONS);
      const counts = countsOf(allocation, ownersOf(allocation, papers));
      expect(counts).toEqual(apportion(size * QUESTIONS.length, weights));
      const pairings = allocation.parts.flatMap(({ markerIds }) => markerIds);
      expect(pairings.length).toBeLessThan(QUESTIONS.length + weights.length);
    }),
  );
});

test("work that comes one by one moves nobody's, and keeps even shares even", () => {
  const [allocation, papers] = [fresh("student", [1, 1, 1]), classOf(11)];
  for (let size = 1; size <= papers.length; size++) {
    const before = ownersOf(allocation, papers.slice(0, size - 1));
    dealLate(allocation, papers.slice(0, size), QUESTIONS);
    expect(ownersOf(allocation, papers.slice(0, size - 1))).toEqual(before);
  }
  expect(countsOf(allocation, ownersOf(allocation, papers, ["a"]))).toEqual([4, 4, 3]);
  const longer = papers.map((paper) => ({ ...paper, wanted: ["new"] }));
  dealLate(allocation, longer, [...QUESTIONS, "new"]);
  expect(ownersOf(allocation, papers, ["new"])).toEqual(ownersOf(allocation, papers, ["a"]));
});

test("a section stays whole, follows a pin and takes its latecomers", () => {
  const allocation = fresh("section", [1, 1]);
  allocation.parts.push({ name: "C", markerIds: ["m1"], pinned: true });
  const papers = papersIn([..."AAAABBC", null, "B"]);
  deal(allocation, papers.slice(0, -1), QUESTIONS);
  dealLate(allocation, papers, QUESTIONS);
  expect(ownersOf(allocation, papers, ["a"]).join(" ")).toBe("m0 m0 m0 m0 m1 m1 m1 m1 m1");
});

const claim = (userId: string, submissionId: string, hold: Claim["hold"], settled = false) => ({
  ...{ userId, submissionId, hold, settled },
});

test("a marker keeps their reservations, and takes no spare that a colleague will need", () => {
  const own = [claim("me", "z", "spare"), claim("me", "y", "next")];
  expect(chooseNext("me", [..."xyz"], own).next).toEqual(["y", "z"]);
  expect(chooseNext("me", [..."xz"], own).next).toEqual(["z", "x"]);
  const withColleague = [...own, claim("you", "x", "open")];
  expect(chooseNext("me", [..."xyz"], withColleague)).toEqual({ next: ["y"], heldByOthers: 1 });
});

test("a marker with nothing gets a colleague's spare, once that colleague has settled", () => {
  const theirs = (settled: boolean) => [
    claim("you", "x", "next", settled),
    claim("you", "y", "spare", settled),
  ];
  expect(chooseNext("me", [..."xy"], theirs(false))).toEqual({ next: [], heldByOthers: 2 });
  expect(chooseNext("me", [..."xy"], theirs(true))).toEqual({ next: ["y"], heldByOthers: 1 });
});
