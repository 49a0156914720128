import { expect, test } from "vitest";
import type { Identity } from "@/lib/courses/roster";
import { pairStudents } from "./pair-students";

const STUDENTS = [
  { id: "1", email: "Ada@example.edu" },
  { id: "2", email: "bo@example.edu" },
  { id: "3", email: "bo@example.org" },
  { id: "4" },
  { id: "5", email: "cy@example.edu", username: "c123" },
].map((student) => ({ ...student, name: "A Name", sections: [] }));

test.each<[string, Identity[], (string | undefined)[]]>([
  ["an address, in any case", [{ email: "ada@example.edu" }], ["1"]],
  ["an address as a folder's username", [{ username: "bo@example.org" }], ["3"]],
  ["mograder's stand-in", [{ username: "user_4" }], ["4"]],
  ["the start of one address", [{ username: "ada" }], ["1"]],
  ["not the start of two", [{ username: "bo" }], [undefined]],
  ["nor where the site gives a username", [{ username: "cy" }], [undefined]],
  ["nor with another address", [{ username: "ada", email: "x@example.edu" }], [undefined]],
  ["nor a student who is known", [{ username: "ada" }, { username: "user_1" }], [undefined, "1"]],
  ["nobody who fits two", [{ username: "c123", email: "ada@example.edu" }], [undefined]],
  [
    "neither of two who fit one",
    [{ username: "c123" }, { username: "user_5" }],
    [undefined, undefined],
  ],
])("pairs by %s", (_, people, ids) => {
  const { pairs } = pairStudents(people, STUDENTS);
  expect(people.map((person) => pairs.get(person)?.id)).toEqual(ids);
});
