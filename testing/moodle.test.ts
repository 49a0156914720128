import { expect, test } from "vitest";
import { fakeMoodle } from "./moodle";
import { person } from "./moodle-class";
import { zipOf } from "./zip";

// The fake is only worth passing if it punishes what the real Moodle punishes.

const HEADER = 'Identifier,Grade,"Last modified (grade)","Feedback comments"\n';
const site = (extra = {}) => fakeMoodle({ people: [person("Mei Sato", { number: 7, ...extra })] });

test.each([
  ["7.5", 7.5],
  ['"7,5"', 7],
  ["abc", 0],
  ["-1", 0],
  ["100.01", null],
  ["", null],
])("the grade cell %j gives %s", (cell, grade) => {
  const moodle = site();
  moodle.uploadWorksheet(`${HEADER}Participant 7,${cell},-,`);
  expect(moodle.gradeOf("mei@example.edu").grade).toBe(grade);
});

test("an untouched worksheet flattens a comment, and a blank cell erases it", () => {
  const moodle = site({ comment: "<p><b>Good</b></p>", locked: true });
  moodle.uploadWorksheet(moodle.downloadWorksheet());
  expect(moodle.gradeOf("mei@example.edu").comment).toBe("Good   ");
  moodle.uploadWorksheet(`${HEADER}Participant 7,5,2030-01-01T00:00:00Z,`);
  expect(moodle.gradeOf("mei@example.edu")).toMatchObject({ comment: "", grade: null });
});

test("a backslash before a quotation mark, or a missing column, voids the file", () => {
  expect(() => site().uploadWorksheet(`${HEADER}Participant 7,5,"a\\",b`)).toThrow("length");
  expect(() => site().uploadWorksheet("Identifier,Grade\nParticipant 7,5")).toThrow("missing");
});

test("a feedback zip ignores what it cannot place, and makes the worksheet stale", async () => {
  const moodle = site();
  const ignored = [
    "Mei_Sato_7_assignsubmission_file_/a.html",
    "Mei_8_assignsubmission_file_/a.html",
    "Mei_7_assignsubmission_file_/.a.html",
    "Mei_7_assignsubmission_file_/hw.ipynb",
  ];
  const paths = [...ignored, "lab/x_7_assignfeedback_file_a.html"];
  const zip = zipOf(Object.fromEntries(paths.map((path) => [path, "work of Mei Sato"])));
  expect(await moodle.uploadFeedback(zip)).toEqual({ ignored });
  moodle.uploadWorksheet(`${HEADER}Participant 7,5,-,`);
  const { grade, files } = moodle.gradeOf("mei@example.edu");
  expect([grade, Object.keys(files)]).toEqual([null, ["a.html"]]);
});
