import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { canvasClass } from "@/testing/canvas-class";
import { readRoster } from "../../roster";
import { type CanvasMark, fillGradebook } from "./export";
import { readGradebook } from "./gradebook";

const CSV = `Student,ID,SIS User ID,SIS Login ID,Section,Notes,Lab (1) (41),Exam (42),Current Score (2026)
,,,,,,,Manual Posting,
    Points Possible,,,,,,10.00,"1,000.00",(read only)
"Núñez, Zoë",502,S2,zn,A and B,,8.00,N/A,80.00
"Taylor, Sam",504,,st,A,Left-handed,EX,,
"Taylor, Sam",505,S5,st2,B,,0.00,,
"Lind, Bo",506,S6,bl,Tides and Waves,,,,
"Student, Test",599,,${"9f".repeat(20)},A,,,,
`;

async function read(csv: string | Buffer) {
  const found = await readGradebook(Buffer.from(csv), "Grades.csv");
  if (!found) throw new Error("It was not recognised.");
  return found.gradebook;
}

describe("a gradebook", () => {
  test("has assignments and students, and its other rows and columns are neither", async () => {
    expect(await read(CSV)).toMatchObject({
      columns: [
        { id: "41", title: "Lab (1)", pointsPossible: 10, postsManually: false },
        { id: "42", title: "Exam", pointsPossible: 1000, postsManually: true },
      ],
      students: [
        { id: "502", name: "Zoë Núñez", section: "A", scores: [8, "N/A"] },
        { id: "504", sisId: null, login: "st", scores: ["EX", null] },
        { id: "505", scores: [0, null] },
        { id: "506", section: "Tides and Waves" },
      ],
      ...{ testStudentId: "599", separator: ",", decimalMark: "." },
    });
  });

  test("is the same however it was saved", async () => {
    const saved = [
      `\uFEFF${CSV.replaceAll("\n", "\r\n")}`,
      Buffer.from(`\uFEFF${CSV}`, "utf16le"),
      Buffer.from(CSV, "latin1"),
      CSV.replace("(42)", "（42）"),
    ];
    for (const each of saved) expect(await read(each)).toEqual(await read(CSV));
  });

  test("is a roster", async () => {
    const { people, refused } = await readRoster(Buffer.from(CSV), "Grades.csv");
    expect(refused).toEqual([]);
    expect(people).toMatchObject([
      { name: "Zoë Núñez", username: "zn", studentNumber: "S2", section: "A" },
      { name: "Sam Taylor", username: "st", studentNumber: null },
      { name: "Sam Taylor", username: "st2" },
      { name: "Bo Lind" },
    ]);
  });

  test.each([
    [",504,", ",1.7E+17,", /Row 5 of Grades.csv has “1.7E\+17” for an ID/],
    [",504,", ",502,", /Row 5 of Grades.csv has the same ID as row 4/],
    ["Student,ID", "ID,Student", /have been moved or renamed/],
    [/ {4}Points.*\n/, "", /no Points Possible row/],
  ])("is refused with %s changed to %j", async (from, to, message) => {
    await expect(read(CSV.replace(from, to))).rejects.toThrow(message);
  });
});

describe("the export", () => {
  async function filled(csv: string, at: number, marks: Record<string, CanvasMark>, from = 10) {
    const gradebook = await read(csv);
    const column = gradebook.columns[at];
    if (!column?.pointsPossible) throw new Error("There is no such column.");
    const scale = { from, to: column.pointsPossible };
    return fillGradebook(gradebook, column, new Map(Object.entries(marks)), scale);
  }
  const mark = (total: CanvasMark["total"], hasWork = true) => ({ total, hasWork });

  test("holds the leading columns, one assignment and the rows with a grade", async () => {
    const { csv } = await filled(CSV, 1, { 502: mark(5), 504: mark(11), 505: mark(null) });
    expect(csv.split("\n")).toEqual([
      'Student,ID,"SIS User ID","SIS Login ID",Section,"Exam (42)"',
      '"Taylor, Sam",504,,st,A,1100.00',
      "",
    ]);
  });

  test("undoes no excusal, and puts no zero for missing work over a grade", async () => {
    const marks = { 502: mark(0, false), 504: mark(7), 505: mark(0, false), 506: mark(-1) };
    expect((await filled(CSV, 0, marks)).rows).toMatchObject([
      { outcome: "refused", grade: null, reason: expect.stringMatching(/no work here/) },
      { outcome: "refused", grade: null, reason: expect.stringMatching(/Excused in Canvas/) },
      { outcome: "unchanged", grade: 0 },
      { outcome: "changed", grade: 0, reason: "Raised to 0." },
    ]);
  });

  test("keeps Canvas's separator and decimal mark, and a name as text", async () => {
    const { fake } = await canvasClass();
    const id = fake.enrol({ name: "=HYPERLINK(1)", login: "h" });
    const { csv } = await filled(fake.exportGradebook({ european: true }), 0, { [id]: mark(7.5) });
    expect(csv).toContain(`\n'=HYPERLINK(1);${id};;h;"Tides and Waves";7,50\n`);
  });

  test("arrives in Canvas to the nearest hundredth, and moves nothing else", async () => {
    const { fake, ada, bo, lab } = await canvasClass();
    const settings = fc.record({ european: fc.boolean(), splitNames: fc.boolean() });
    const title = fc.constantFrom("Final Score", 'A; "b", c', "=1+1", "Lab", "Lab (7)");
    const total = fc.integer({ min: 0, max: 8000 }).map((thousandths) => thousandths / 1000);
    const maxGrade = fc.constantFrom(0.5, 10, 100, 2500);
    const property = fc.asyncProperty(
      settings,
      title,
      total,
      maxGrade,
      fc.boolean(),
      async (...given) => {
        const [style, name, earned, max, maySee] = given;
        fake.site.may.readIdentities = maySee;
        const id = fake.addAssignment({ name, maxGrade: max });
        fake.gradeByHand(id, bo, 0.25);
        const { csv } = await filled(fake.exportGradebook(style), 1, { [ada]: mark(earned) }, 7);
        fake.assignment(id).points_possible = 9999;
        expect(fake.importGradebook(csv)).toEqual({ newAssignments: [], unknownStudents: [] });
        const arrived = fake.submission(id, ada).entered ?? Number.NaN;
        expect(Math.abs(arrived - (earned * max) / 7)).toBeLessThan(0.005001);
        expect([fake.seenBy(id, bo).grade, fake.seenBy(lab, ada).grade]).toEqual([0.25, null]);
        expect(fake.assignment(id).points_possible).toBe(9999);
        fake.site.assignments.delete(id);
      },
    );
    await fc.assert(property, { numRuns: 60 });
  });
});
