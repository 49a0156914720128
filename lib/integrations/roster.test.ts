import { expect, test } from "vitest";
import { fakeMoodle, MOODLE_LANGUAGES } from "@/testing/moodle";
import { person } from "@/testing/moodle-class";
import { xlsxOf } from "@/testing/zip-xlsx";
import { type RosterPerson, readRoster } from "./roster";

const read = (content: string | Buffer) => readRoster(Buffer.from(content), "class.csv");

const BLANK = {
  row: 2,
  name: null,
  email: null,
  username: null,
  studentNumber: null,
  section: null,
};
const name = "Inès Varga";
const email = "iv@example.edu";

test.each<[string | Buffer, Partial<RosterPerson>]>([
  ["Name,E-mail\nIne\u0300s  Varga,IV@Example.edu", { name, email }],
  [
    `id,first_name,last_name,email,lms_user_id\n0042,Inès,Varga,${email},9`,
    { name, email, username: "0042" },
  ],
  ["username,full_name\niv1,Inès Varga", { name, username: "iv1" }],
  ["ID,Name\n0042,Inès Varga", { name, studentNumber: "0042" }],
  ["id\niv1", { username: "iv1" }],
  [
    `"First name","Last name","ID number","Email address",Groups\nInès,Varga,0042,${email},B`,
    { name, email, studentNumber: "0042", section: "B" },
  ],
  [
    'Student,ID,SIS User ID,SIS Login ID,Section\n"Varga, Inès",5,0042,iv1,B',
    { name, username: "iv1", studentNumber: "0042", section: "B" },
  ],
  [
    "Physics 1, spring\nSection;B\n\nName;Vorname;Matrikelnr.\nVarga;Inès;'0042",
    { row: 5, name, studentNumber: "0042" },
  ],
  [`Name,Surname,Email (university)\nInès,Varga,mailto:${email}`, { name, email }],
  [`Name,Contact,Username\n"Ola King, Jr.",${email},n/a`, { name: "Ola King, Jr.", email }],
  ["姓,名,学籍番号\n森,葵,0042", { name: "森 葵", studentNumber: "0042" }],
  [
    `ID,Email,Grade,Credits,Updated\nS42,${email},7,10,2026-01-02 10:00`,
    { email, username: "S42" },
  ],
  [
    xlsxOf({ S: [["Class list"], [], ["STUDENT NO.", "Name"], [20260042, name]] }),
    { row: 4, name, studentNumber: "20260042" },
  ],
  [email, { row: 1, email }],
  [`"Varga, Inès" <${email}>`, { row: 1, name, email }],
])("reads class list %#", async (content, expected) => {
  expect(await read(content)).toEqual({
    people: [{ ...BLANK, ...expected }],
    refused: [],
    notes: [],
  });
});

test("a pasted list may have several addresses on a line", async () => {
  const { people } = await read("a@example.edu; b@example.edu\nc@example.edu");
  expect(people.map((one) => `${one.row} ${one.email}`)).toEqual([
    "1 a@example.edu",
    "1 b@example.edu",
    "2 c@example.edu",
  ]);
});

test("without a header, it says that other columns were left out", async () => {
  const { people, notes } = await read(`Inès,Varga,${email}`);
  expect(people).toEqual([{ ...BLANK, row: 1, email }]);
  expect(notes).toEqual([expect.stringContaining("only its email addresses")]);
});

test.each(MOODLE_LANGUAGES)("reads a Moodle worksheet in %s", async (language) => {
  const identity = { email, username: "iv1", studentNumber: "0042" };
  const moodle = fakeMoodle({ language, people: [person(name, identity)] });
  expect((await read(moodle.downloadWorksheet())).people).toEqual([
    { ...BLANK, name, ...identity },
  ]);
});

test("a blind worksheet gives nobody, and says why", async () => {
  const roster = await read(
    fakeMoodle({ blind: true, people: [person(name)] }).downloadWorksheet(),
  );
  expect(roster).toMatchObject({ people: [], notes: [expect.stringContaining("blind marking")] });
});

test("bad rows are refused by number, and the rest are kept", async () => {
  const { people, refused } = await read(`Name,Email,Username,Student number
A,a@example.edu,aa,1

B,A@example.edu,,
C,,AA,
D,,,1
E,,,
F,f at example.edu,,
G,,,2.02601E+11
${"H".repeat(300)},,hh,
A,,ii,01
Lund, Pia,,pl,9`);
  expect(people.map((one) => one.row)).toEqual([2, 11]);
  expect(refused.map(({ row, reason }) => `${row} ${reason}`)).toEqual([
    "4 The email a@example.edu is already in row 2.",
    "5 The username aa is already in row 2.",
    "6 The student number 1 is already in row 2.",
    "7 There is no email, username or student number.",
    '8 "f at example.edu" is not an email address.',
    expect.stringMatching(/^9 A spreadsheet has rounded/),
    "10 A cell is longer than 254 characters.",
    expect.stringMatching(/^12 There are more cells/),
  ]);
});

test("a table of something else is refused", async () => {
  await expect(read("Name,Height\nInès,170")).rejects.toThrow("class.csv has no column that");
  await expect(read("Name,Email\n")).rejects.toThrow("lists nobody");
});
