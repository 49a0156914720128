import * as fc from "fast-check";
import { expect, test } from "vitest";
import { pointsGiven, type Rubric } from "@/lib/marks/rubric";
import { agreementOf } from "./agreement";
import { isInMode, MODES } from "./modes";
import { readReply, replySchema, type Scale } from "./read-reply";

const item = (id: string, points: number, more = {}) => ({
  id,
  label: id,
  points,
  extra: false,
  ...more,
});

const RUBRIC: Rubric = {
  ...{ start: "full", floor: 0, cap: null },
  items: [
    item("gone", -1, { removed: true }),
    item("units", -0.1),
    item("bonus", 2, { extra: true }),
    item("sign", -0.2),
  ],
};

const PLAIN: Scale = { max: 3, auto: null };
const TICKED: Scale = { ...PLAIN, rubric: RUBRIC };

const read = (reply: object, scale = PLAIN) =>
  readReply(JSON.stringify({ reason: "Why.", ...reply }), scale);

test("items give the points, whatever the model's own sum", () => {
  expect(read({ items: [2, 1, 2], points: 1 }, TICKED)).toEqual({
    ...{ reason: "Why.", points: 2.7 },
    mark: { points: null, ticks: { itemIds: ["units", "sign"], adjustment: null } },
  });
});

test("where no item fits, the points are the model's", () => {
  expect(read({ items: [], points: 4 / 3 }, TICKED)).toMatchObject({
    mark: { points: 1.33, ticks: null },
  });
  expect(read({ points: 0.125 }, { max: 0.125, auto: null })).toMatchObject({ points: 0.125 });
});

test("items that add to the automatic mark are offered only with one", () => {
  const rubric = { ...RUBRIC, start: "auto" } as const;
  expect(replySchema({ ...PLAIN, rubric }).required).toEqual(["reason", "points"]);
  expect(read({ items: [1], points: 0 }, { max: 3, rubric, auto: 2 })).toMatchObject({
    points: 1.9,
  });
});

test.each<[string, object, Scale]>([
  ["out_of_range", { points: 3.001 }, PLAIN],
  ["out_of_range", { points: -1 }, PLAIN],
  ["out_of_range", { points: 1, items: [1] }, PLAIN],
  ["out_of_range", { points: 1, items: [0] }, TICKED],
  ["out_of_range", { points: 1, items: [1, 3] }, TICKED],
  ["malformed", { points: "2" }, PLAIN],
  ["malformed", { points: null }, PLAIN],
  ["malformed", { points: 2, reason: " " }, PLAIN],
  ["malformed", { points: 2, items: ["units"] }, TICKED],
])("%s: %j", (cause, reply, scale) => {
  expect(read(reply, scale)).toEqual({ fault: { cause, message: expect.any(String) } });
});

test.each(["", "2", "[]", "Two points.", '{"reason": "Why.", "points": 1e999}', '{"reason": "Wh'])(
  "%j is malformed",
  (content) => expect(readReply(content, PLAIN)).toMatchObject({ fault: { cause: "malformed" } }),
);

test("any reply is a failure, or a mark within range that comes to the points shown", async () => {
  const rubrics = fc.record({
    start: fc.constantFrom("zero", "full", "auto"),
    floor: fc.constant(0),
    cap: fc.constantFrom(null, 2),
    items: fc
      .array(fc.tuple(fc.integer({ min: -300, max: 300 }), fc.boolean()), { maxLength: 6 })
      .map((all) => all.map(([points, extra], at) => item(`i${at}`, points / 100, { extra }))),
  });
  const replies = fc.record({
    points: fc.oneof(
      fc.double(),
      fc.integer({ min: 0, max: 3000 }).map((n) => n / 1000),
    ),
    items: fc.array(fc.integer({ min: 0, max: 3 }), { maxLength: 2 }),
  });
  await fc.assert(
    fc.property(rubrics, replies, fc.constantFrom(null, 1), (rubric, reply, auto) => {
      const got = read(reply, { max: 3, rubric, auto });
      if ("fault" in got) return;
      expect(got.points >= 0 && got.points <= 3).toBe(true);
      expect(pointsGiven(got.mark, { rubric, max: 3 }, auto)).toBe(got.points);
    }),
    { numRuns: 500 },
  );
});

test.each([
  ["manual", null, ["manual_only", "manual_and_failed", "full"]],
  ["auto", "failed", ["review_failed", "manual_and_failed", "full"]],
  ["auto", "timed_out", ["review_failed", "manual_and_failed", "full"]],
  ["auto", "passed", ["full"]],
  ["auto", null, ["full"]],
] as const)("a %s question that is %s is in %j", (kind, state, modes) => {
  expect(MODES.filter((mode) => isInMode(mode, { kind, state }))).toEqual(modes);
});

test("agreement is exact, and signed from the marker to the model", () => {
  const pairs = [
    [0.3, 0.1],
    [2, 2],
    [1, 1.5],
    [0, 0],
  ].map(([suggested = 0, marked = 0]) => ({ suggested, marked }));
  expect(agreementOf(pairs)).toEqual({
    n: 4,
    equal: 2,
    meanDifference: -0.075,
    meanDistance: 0.175,
  });
  expect(agreementOf([])).toEqual({ n: 0, equal: 0, meanDifference: null, meanDistance: null });
});
