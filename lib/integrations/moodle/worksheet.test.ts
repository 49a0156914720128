import { expect, test } from "vitest";
import { readGrid } from "@/lib/integrations/table/read";
import { fakeMoodle, MOODLE_LANGUAGES, type MoodleOptions } from "@/testing/moodle";
import { person } from "@/testing/moodle-class";
import { xlsxOf } from "@/testing/zip-xlsx";
import { readWorksheet, worksheetSchema } from "./worksheet";

const people = [
  person("Ines Värga", { number: 31, grade: 7.5, comment: "<p>Good</p>", locked: true }),
  person("Kofi Addo", { number: 29, draft: true, submittedAt: "2026-03-01T00:05", group: "Owls" }),
  person("Mei Sato", { number: 30, files: undefined, group: "Larks" }),
];

const download = (options: Partial<MoodleOptions> = {}) =>
  fakeMoodle({ people, maxGrade: 20, ...options })
    .downloadWorksheet()
    .toString();
const read = (content: string | Buffer) => readWorksheet(Buffer.from(content), "grades.csv");

const EXPECTED = {
  maxGrade: 20,
  participants: [
    {
      number: 31,
      name: "Ines Värga",
      email: "ines@example.edu",
      username: null,
      grade: 7.5,
      locked: true,
      hasComment: true,
    },
    { number: 29, draft: true, submittedAt: "2026-03-01T00:05", grade: null, locked: false },
    { number: 30, draft: false, submittedAt: null, group: null, hasComment: false },
  ],
};

test.each(MOODLE_LANGUAGES)("reads %s, in a form that survives storage", async (language) => {
  const worksheet = await read(download({ language }));
  expect(worksheet).toMatchObject({ ...EXPECTED, language, notes: [] });
  expect(worksheetSchema.parse(JSON.parse(JSON.stringify(worksheet)))).toEqual(worksheet);
  const grouped = await read(download({ language, groups: { Owls: 1, Larks: 2 } }));
  expect(grouped.participants[1]?.group).toBe("Owls");
});

test("blind marking hides names, except from managers", async () => {
  const names = async (blind: true | "manager") =>
    (await read(download({ blind, language: "de" }))).participants.map((one) => one.name);
  expect(await names(true)).toEqual([null, null, null]);
  expect(await names("manager")).toEqual(["Ines Värga", "Kofi Addo", "Mei Sato"]);
});

test("a scale gives no maximum, even when its labels are numbers", async () => {
  const worksheet = await read(
    download({ scale: ["1", "2"], people: [person("Mei Sato", { grade: 2 })] }),
  );
  expect(worksheet).toMatchObject({
    maxGrade: null,
    participants: [{ grade: null }],
    notes: [expect.stringContaining("scale")],
  });
});

test("reads what Excel makes of it", async () => {
  const original = download({ language: "de" });
  const rows = (await readGrid(Buffer.from(original), "grades.csv")).rows.map(({ cells }) => cells);
  const shortened = rows.map((row) => row.map((cell) => cell.replace(/,00$|(?<=,5)0$/, "")));
  const semicolons = Buffer.from(shortened.map((row) => row.join(";")).join("\r\n"), "latin1");
  const typed = rows.map((row) =>
    row.map((cell) => (/^\d+,\d+$/.test(cell) ? Number(cell.replace(",", ".")) : cell || null)),
  );
  const oneColumn = original.slice(1).replace(/.+/g, (line) => `"${line.replaceAll('"', '""')}"`);
  for (const saved of [semicolons, xlsxOf({ Grades: typed }), oneColumn]) {
    expect(await read(saved)).toMatchObject(EXPECTED);
  }
});

test("in an unknown language, columns are found by content and position", async () => {
  const worksheet = await read(download().replace(/.+/, "a,b,c,d,e,f,g,h,i,j"));
  expect(worksheet).toMatchObject({
    language: "unknown",
    maxGrade: 20,
    columns: { identifier: 0, grade: 4, modified: 8, comments: 9 },
    notes: [expect.stringContaining("by position")],
  });
  expect(worksheet.participants[0]).toMatchObject(EXPECTED.participants[0] ?? []);
});

test("a reworded Group column is found, and a Marker column is not taken for it", async () => {
  const groupUnder = async (header: string) => {
    const csv = download({ groups: { Owls: 1, Larks: 2 } }).replace(",Group,", `,${header},`);
    return (await read(csv)).participants[1]?.group;
  };
  expect([await groupUnder("Team"), await groupUnder("Marker")]).toEqual(["Owls", null]);
});

test.each([
  ["not a Moodle grading worksheet", "Name,Email\nMei,mei@example.edu"],
  ["lists nobody", download({ people: [] })],
  ["participant 31 twice, in rows 2 and 3", download().replace("Participant 29", "Participant 31")],
  ['row 3: "Average" is not a participant', download().replace("Participant 29", "Average")],
  ["row 3: the maximum grade", download().replace("20.00", "25.00")],
  ['row 2: the maximum grade "1,000"', download().replaceAll("20.00", '"1,000"')],
  ["row 2: its cells do not line up", download().replace("7.50", "7,50")],
  [
    "garbled",
    download({ language: "ja" })
      .slice(1)
      .replace(/\P{ASCII}/gu, "?"),
  ],
])("refuses with the cause: %s", async (cause, content) => {
  await expect(read(content)).rejects.toThrow(cause);
});
