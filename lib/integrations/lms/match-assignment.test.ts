import { expect, test } from "vitest";
import { matchAssignment } from "./match-assignment";

const ALL = ["Lab 1", "Lab 10", "Marées", "12", "Essay", "Essay"].map((name, index) => ({
  id: 10 + index,
  name,
}));

test.each([
  ["Lab 1", 10],
  ["lab  1", 10],
  ["11", 11],
  ["12", 13],
  ["10", 10],
  ["MAREE", 12],
])("%s means assignment %i", (typed, id) => {
  expect(matchAssignment(ALL, typed).id).toBe(id);
});

test("staff's grades do not go to a longer number", () => {
  const named = (...names: string[]) => names.map((name, id) => ({ id, name }));
  const match = (all: ReturnType<typeof named>) =>
    matchAssignment(all, "hw1", { wholeNumbers: true });
  expect(match(named("HW10: waves", "HW1: tides")).name).toBe("HW1: tides");
  expect(() => match(named("HW10, part 1"))).toThrow("No assignment matches");
});

test("an ambiguous or unknown name lists the choices", () => {
  expect(() => matchAssignment(ALL, "lab")).toThrow(
    /ambiguous.*\n {2}10 {2}Lab 1\n {2}11 {2}Lab 10$/,
  );
  expect(() => matchAssignment(ALL, "Essay")).toThrow(/14 {2}Essay\n {2}15 {2}Essay$/);
  expect(() => matchAssignment(ALL, "quiz")).toThrow(/No assignment matches.*Marées/s);
  expect(() => matchAssignment(ALL.slice(0, 1), " ")).toThrow("No assignment matches");
  expect(() => matchAssignment([], "lab")).toThrow("no assignments");
});
