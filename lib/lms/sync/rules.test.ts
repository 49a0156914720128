import { expect, test } from "vitest";
import type { Enrolment } from "@/lib/auth/access";
import type { Identity } from "@/lib/courses/roster";
import { NO_EXCEPTIONS } from "@/lib/deadlines/own-exceptions";
import { suggestByName } from "../links/suggest";
import { looksCut } from "./drops";
import { withoutEchoes } from "./echo";
import { followTeam, NO_ORIGINS } from "./follow-terms";
import { matchStudents } from "./match-students";
import { type SyncLine, withEarlier } from "./report";

test.each([
  ["hw1", ["HW 10", "HW 01: Tides"], "HW 01: Tides"],
  ["hw1", ["hw1 resit", "HW1"], "HW1"],
  ["hw1", ["hw1 resit", "hw1 draft"], undefined],
  ["hw1", ["hw10"], undefined],
  ["--", ["--"], undefined],
])("%s among %j suggests %s", (name, names, expected) => {
  expect(
    suggestByName(
      name,
      names.map((name) => ({ name })),
    )?.name,
  ).toBe(expected);
});

test.each([
  ["a", "aa", false],
  ["aa", "aaa", true],
  ["aa", "aaaaaa", false],
  ["aaa", "aaaaaaaaaa", true],
  ["aaa", "a".repeat(20), false],
  ["bb", `bb${"a".repeat(50)}`, true],
])("missing %s of the sections %s looks cut: %s", (missing, enrolled, expected) => {
  const members = (sections: string) => [...sections].map((section) => ({ section }));
  expect(looksCut(members(missing), members(enrolled))).toBe(expected);
});

test("any doubt about who somebody is leaves them unplaced", () => {
  const stored = [
    { id: "twin", email: "twin@x" },
    { id: "mail", email: "m@x" },
    { id: "user", username: "u" },
    { id: "taken", email: "t@x" },
    { id: "folder", username: "ada" },
  ].map((each) => ({ name: each.id, role: "student", ...each }) as Enrolment);
  const find = ({ email, username }: Identity) =>
    stored.filter(
      (one) => (email && one.email === email) || (username && one.username === username),
    );
  const roster = { stored, find, get: (id: string) => stored.find((one) => one.id === id) };
  const students = [
    ...[{ email: "twin@x" }, { email: "twin@x" }, { email: "m@x", username: "u" }],
    ...[{ email: "t@x" }, { email: "ada@x" }, { name: "Taken" }],
  ].map((each, at) => ({ id: `${at}`, name: "Some One", sections: [], ...each }));
  const matches = matchStudents(roster, new Map([["old", "taken"]]), students);
  expect(
    matches.map((match) => (match.kind === "unplaced" ? match.candidates : match.kind)),
  ).toEqual([["twin"], ["twin"], ["mail", "user"], ["taken"], ["folder"], "new"]);
});

test("an echo is told from the LMS's own dates, field by field", () => {
  const at = (day: number, time = "23:59:00") => `2031-05-${day}T${time}.000Z`;
  const sent = { opensAt: null, dueAt: at(15), cutoffAt: at(20) };
  const origins = { sentDates: [sent], coveredDates: { dueAt: at(12) } };
  expect(withoutEchoes({ dueAt: at(15, "23:59:59"), cutoffAt: at(15) }, origins)).toEqual({
    theirs: { dueAt: at(12) },
    echoes: [sent],
  });
  expect(withoutEchoes({ dueAt: at(20) }, origins)).toEqual({
    theirs: { dueAt: at(20) },
    echoes: [],
  });
  expect(withoutEchoes({}, origins)).toEqual({ theirs: null, echoes: [] });
});

test.each([
  ["A", "A", "B", { team: "B" }],
  ["A", "A", null, { team: null }],
  [null, "A", "A", undefined],
  ["Ours", "A", "B", undefined],
  ["Ours", null, null, undefined],
])("in %s here, synced to %s, and now in %s there: %j", (team, synced, there, change) => {
  const row = { ...NO_EXCEPTIONS, assignmentId: "", enrolmentId: "", team };
  const here = { row, origins: { ...NO_ORIGINS, team: synced }, lmsName: "Canvas" };
  expect(followTeam(here, there).change).toEqual(change);
});

test("a second try still reports what the first one changed", () => {
  const line = (about: string, outcome: SyncLine["outcome"]) => ({
    part: "Roster",
    about,
    outcome,
  });
  const first = [line("Ada", "added"), line("Bo", "unchanged")];
  expect(withEarlier([line("Ada", "unchanged"), line("Bo", "unchanged")], first)).toEqual(first);
});
