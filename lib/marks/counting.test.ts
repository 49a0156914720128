import { expect, test } from "vitest";
import { hoursLate, rateOf, termsOf } from "@/testing/terms";
import { contendersAmong, countedAmong } from "./counting";
import type { Counting } from "./terms";

type Given = [hoursLate: number, auto: number | null, byHand?: number];

/** The number of the attempt that counts, of a test worth 10 and a written answer worth 10. */
function counted(counting: Counting, given: Given[], terms = termsOf()) {
  const policy = { counting, penalty: rateOf(), missingIsZero: false };
  const attempts = given.map(([hours, auto, byHand = null], index) => ({
    submissionId: `${index + 1}`,
    submittedAt: hoursLate(hours),
    result: {
      ...{ auto, max: 20, total: auto === null || byHand === null ? null : auto + byHand },
      questions: [
        { auto, points: auto, max: 10 },
        { auto: null, points: byHand, max: 10 },
      ],
    },
  }));
  const contenders = contendersAmong(attempts, policy, terms);
  return Number(countedAmong(contenders, ({ result }) => result, policy, terms)?.submissionId);
}

test("the latest counts, unless it came after the cut-off and another did not", () => {
  const given: Given[] = [
    [-2, 9],
    [1, 5],
    [9, 7],
  ];
  expect(counted("latest", given)).toBe(3);
  expect(counted("latest", given, termsOf({ cutoffAt: hoursLate(8) }))).toBe(2);
  expect(counted("latest", given, termsOf({ cutoffAt: hoursLate(8), waived: true }))).toBe(3);
  expect(counted("latest", given.slice(1), termsOf({ cutoffAt: hoursLate(0) }))).toBe(2);
});

test("the chosen one counts only under that rule, and while it stands", () => {
  const given: Given[] = [
    [-2, 9],
    [-1, 5],
  ];
  expect(counted("chosen", given, termsOf({ chosenSubmissionId: "1" }))).toBe(1);
  expect(counted("chosen", given, termsOf({ chosenSubmissionId: "set aside" }))).toBe(2);
  expect(counted("latest", given, termsOf({ chosenSubmissionId: "1" }))).toBe(2);
});

test("an attempt that could not be read is not the best for having no scores", () => {
  const attemptOf = (auto: number | null, unreadable?: string) => ({
    submissionId: `${auto}`,
    result: {
      auto: auto ?? 0,
      total: auto,
      max: 10,
      questions: [{ auto, points: auto, max: 10 }],
      unreadable,
    },
  });
  const attempts = [attemptOf(9), attemptOf(null, "It is not a notebook.")];
  const policy = { counting: "best" as const, penalty: null, missingIsZero: false };
  expect(countedAmong(attempts, ({ result }) => result, policy, termsOf())).toBe(attempts[0]);
});

test.each<[string, Given[], number]>([
  [
    "the highest",
    [
      [-3, 5],
      [-2, 9],
      [-1, 7],
    ],
    2,
  ],
  [
    "the later of two equal ones",
    [
      [-3, 9],
      [-2, 9],
    ],
    2,
  ],
  [
    "one in time over a slightly better late one",
    [
      [-3, 8],
      [2, 9],
    ],
    1,
  ],
  [
    "a late one that is worth its penalty",
    [
      [-3, 5],
      [2, 9],
    ],
    2,
  ],
  [
    "one in time where the tests gave nothing",
    [
      [-3, 0],
      [2, 0],
    ],
    1,
  ],
  [
    "one that has yet to run",
    [
      [-3, null],
      [-2, 10, 10],
    ],
    1,
  ],
  [
    "the same one after a marker has lowered its mark",
    [
      [-3, 9, 8],
      [-2, 9, 1],
    ],
    2,
  ],
])("the best is %s", (_, given, number) => {
  expect(counted("best", given)).toBe(number);
});
