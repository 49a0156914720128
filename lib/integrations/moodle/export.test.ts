import * as fc from "fast-check";
import { expect, test } from "vitest";
import { type FakeMoodle, fakeMoodle, MOODLE_LANGUAGES } from "@/testing/moodle";
import { person } from "@/testing/moodle-class";
import { flatten, readCsv } from "@/testing/moodle-php";
import { type ExportMark, fillWorksheet } from "./export";
import { readWorksheet } from "./worksheet";

const mark = (total: number | null, comment = "", max = 30): ExportMark => ({
  total,
  max,
  comment,
});
const grades = (moodle: FakeMoodle) => moodle.gradebook().map((row) => row.grade);
const comments = (moodle: FakeMoodle) => moodle.gradebook().map((row) => row.comment);

/** Marks go to the participants in order. */
async function fill(moodle: FakeMoodle, marks: ExportMark[], mode: "keep" | "write" = "keep") {
  const worksheet = await readWorksheet(moodle.downloadWorksheet(), "grades.csv");
  const numbers = worksheet.participants.map((participant) => participant.number);
  const byNumber = new Map(marks.map((one, index) => [numbers[index] ?? 1, one]));
  return fillWorksheet(worksheet, byNumber, { comments: mode });
}

test.each(MOODLE_LANGUAGES)("Moodle in %s does what the export said it would", async (language) => {
  const people = [
    person("Ines Varga"),
    person("Kofi Addo"),
    person("Mei Sato", { grade: 50, comment: "<p><b>See</b> me</p>" }),
    person("Omar Haddad", { grade: 60, locked: true }),
    person("Pia Lund", { grade: 70 }),
    person("Rui Costa"),
  ];
  const moodle = fakeMoodle({ language, people });
  const unfinished = { ...mark(null), why: "Q2 is unmarked." };
  const { csv, rows } = await fill(moodle, [mark(20), mark(0), mark(15), mark(3), unfinished]);
  expect(rows.map((row) => [row.outcome, row.grade, row.previous, row.reason])).toEqual([
    ["changed", 66.67, null, null],
    ["changed", 0, null, null],
    ["unchanged", 50, 50, null],
    ["refused", null, 60, expect.stringContaining("locked")],
    ["blank", null, 70, "Q2 is unmarked."],
    ["blank", null, null, "There is no mark."],
  ]);
  moodle.uploadWorksheet(csv, { ignoreModified: true });
  expect(grades(moodle)).toEqual([66.67, 0, 50, 60, 70, null]);
  expect(comments(moodle)).toEqual(["", "", "<p><b>See</b> me</p>", "", "", ""]);
});

test.each(MOODLE_LANGUAGES)(
  "in %s it warns of exactly the regrades that Moodle skips",
  async (language) => {
    const moodle = fakeMoodle({
      language,
      people: [person("Ines Varga", { grade: 5 }), person("Kofi Addo")],
    });
    const { csv, rows, notes } = await fill(moodle, [mark(30), mark(30)]);
    moodle.uploadWorksheet(csv);
    const skips = language !== "en";
    expect(grades(moodle)).toEqual([skips ? 5 : 100, 100]);
    expect(rows.map((row) => /Allow updating/.test(row.reason ?? ""))).toEqual([skips, false]);
    expect(notes.some((note) => note.includes("in 1 row"))).toBe(skips);
    moodle.uploadWorksheet(csv, { ignoreModified: true });
    expect(grades(moodle)).toEqual([100, 100]);
  },
);

test("a grade given in Moodle after the download survives the upload", async () => {
  const moodle = fakeMoodle({ people: [person("Ines Varga", { grade: 5 }), person("Kofi Addo")] });
  const { csv } = await fill(moodle, [mark(30), mark(30)]);
  moodle.gradeByHand("ines@example.edu", { grade: 41 });
  moodle.gradeByHand("kofi@example.edu", { grade: 42 });
  moodle.uploadWorksheet(csv);
  expect(grades(moodle)).toEqual([41, 42]);
});

test.each([
  [1.005, 100, 1.01],
  [0.1 + 0.2, 0.3, 100],
  [31, 30, 100],
  [-1, 30, 0],
  [0, 0, null],
  [Number.NaN, 30, null],
])("%d out of %d is %s out of 100", async (total, max, grade) => {
  const { rows } = await fill(fakeMoodle({ people: [person("Mei Sato")] }), [mark(total, "", max)]);
  expect(rows[0]?.grade).toBe(grade);
});

test("Moodle ends up with the nearest hundredth", async () => {
  const size = fc.integer({ min: 1, max: 2000 });
  await fc.assert(
    fc.asyncProperty(size, size, size, async (a, b, maxGrade) => {
      const [tenths, maxTenths] = [Math.min(a, b), Math.max(a, b)];
      const moodle = fakeMoodle({ language: "fr", maxGrade, people: [person("Mei Sato")] });
      moodle.uploadWorksheet((await fill(moodle, [mark(tenths / 10, "", maxTenths / 10)])).csv);
      const hundredths = Math.floor((tenths * maxGrade * 200 + maxTenths) / (2 * maxTenths));
      expect(grades(moodle)).toEqual([hundredths / 100]);
    }),
  );
});

test("scales, and marks for people who are not listed, are refused", async () => {
  const moodle = fakeMoodle({ scale: ["Fail", "Pass"], people: [person("Mei Sato")] });
  expect((await fill(moodle, [mark(1), mark(2)])).rows).toMatchObject([
    { outcome: "refused", reason: expect.stringContaining("scale") },
    { outcome: "refused", reason: expect.stringContaining("Not in the worksheet") },
  ]);
});

test("comments go as HTML, with finished marks only, and can be sent again", async () => {
  const moodle = fakeMoodle({ people: [person("Ines Varga"), person("Kofi Addo")] });
  const first = mark(3, '- x < 1 & "y\\"\r\nok');
  const html = "<p>- x &lt; 1 &amp; &quot;y&#92;&quot;<br>ok</p>";
  moodle.uploadWorksheet((await fill(moodle, [first, mark(null, "Draft")], "write")).csv);
  expect(comments(moodle)).toEqual([html, ""]);
  moodle.uploadWorksheet((await fill(moodle, [first, mark(6, "Done")], "write")).csv);
  expect(comments(moodle)).toEqual([html, "<p>Done</p>"]);
});

test.each([
  ["<p>See <b>me</b></p>", ""],
  ["<p>See <b>me</b></p>", "Ours"],
  ['<p><img src="sketch.png"></p>', ""],
])("the comment %s in Moodle is never lost to %j", async (comment, ours) => {
  const moodle = fakeMoodle({ people: [person("Ines Varga", { comment }), person("Kofi Addo")] });
  const { csv, notes } = await fill(moodle, [mark(3, ours), mark(6, "Good")], "write");
  moodle.uploadWorksheet(csv);
  expect([grades(moodle), comments(moodle)]).toEqual([
    [10, 20],
    [comment, ""],
  ]);
  expect(notes[0]).toMatch(/^Comments were left out.*Ines Varga/);
});

test("it says so when Moodle's comments are switched off", async () => {
  const moodle = fakeMoodle({ comments: false, people: [person("Mei Sato")] });
  const { notes } = await fill(moodle, [mark(3, "Good")], "write");
  expect(notes[0]).toContain("Switch on Feedback comments");
});

test("no text derails Moodle's reader or starts a formula", async () => {
  const unit = fc.constantFrom("\\", '"', ",", ";", "=", "@", "+", " ", "&", "a");
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, minLength: 1 }), async (text) => {
      const people = [person("Ines Varga", { name: text, onlineText: text }), person("Kofi Addo")];
      const moodle = fakeMoodle({ people });
      const { csv } = await fill(moodle, [mark(3, text), mark(6)], "write");
      moodle.uploadWorksheet(csv);
      expect(grades(moodle)).toEqual([10, 20]);
      expect(flatten(comments(moodle)[0] ?? "").trim()).toBe(text.trim());
      const [header, echoed = []] = readCsv(csv);
      expect(header).toEqual(readCsv(moodle.downloadWorksheet().toString())[0]);
      expect(echoed.slice(0, -1).filter((cell) => /(?:^|;) *[=@+]/.test(cell))).toEqual([]);
    }),
    { numRuns: 300 },
  );
});
