import { expect, test } from "vitest";
import { reviewTeams } from "./team-work";

/** Each student as their team and then their submissions, the last of which counts. */
function flagsOf(students: Record<string, [string | null, ...string[]]>, latestCounts = true) {
  const members = Object.entries(students).map(([id, [team, ...held]]) => {
    const attempts = held.map((submissionId) => ({
      submissionId,
      submittedAt: submissionId,
      team: null,
    }));
    return { id, team, attempts, counted: attempts.at(-1) };
  });
  return Object.fromEntries(reviewTeams(members, latestCounts).flags);
}

test("settled teams, people alone and an LMS's groups are not flagged", () => {
  expect(
    flagsOf({ a: ["A", "1"], b: ["A", "1"], c: ["B"], d: [null, "2"], e: [null, "2"] }),
  ).toEqual({});
});

test("whoever joins lacks the team's work, even with newer work of their own", () => {
  expect(flagsOf({ a: ["A", "1"], b: ["A", "1"], c: ["A"], d: ["A", "2"] })).toEqual({
    c: "lacks",
    d: "lacks",
  });
});

test("whoever leaves is flagged for the work that they keep", () => {
  expect(flagsOf({ a: ["A", "1"], b: [null, "1"] })).toEqual({ b: "outside" });
});

test("work that a mover brings from another team is never offered to the new one", () => {
  expect(flagsOf({ a: ["A", "1"], b: ["A", "1"], c: ["B", "1"], d: ["B"] })).toEqual({
    c: "outside",
  });
  expect(flagsOf({ a: ["A", "1"], c: ["B", "1"], d: ["B"] })).toEqual({
    a: "outside",
    c: "outside",
  });
  expect(flagsOf({ a: ["A", "2"], c: ["B", "2"], d: ["B", "1"] })).toMatchObject({ c: "lacks" });
});

test("an earlier attempt is of use only where it can count", () => {
  const back = { a: ["A", "1"], b: ["A", "1"], c: ["A", "1", "2"] } satisfies Parameters<
    typeof flagsOf
  >[0];
  expect([flagsOf(back), flagsOf(back, false)]).toEqual([{ c: "lacks" }, {}]);
});
