import { eq } from "drizzle-orm";
import { expect, onTestFinished, test } from "vitest";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { assignments, attempts, lmsConnections, lmsPeople, lmsSites } from "@/db/schema";
import { getAnonymityRecord } from "@/lib/anonymity/record";
import { importRoster } from "@/lib/courses/import-roster";
import { asStoredFile, findUploads } from "@/lib/courses/uploads";
import { type TermsChange, writeTerms } from "@/lib/deadlines/write";
import { recordAttempts } from "@/lib/submissions/record-attempts";
import { day } from "@/testing/canvas-class";
import { newAssignment } from "@/testing/course";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { startCanvas } from "@/testing/lms/canvas";
import { exportCanvas, requireFile } from "./export-canvas";

withDatabase();

const NAMES = ["Ada Okafor", "Bo Chen", "Cy Núñez", "Di Raman"] as const;
const [ADA, BO, CY, DI] = NAMES;

async function setUp() {
  const [hw, canvas] = [await newAssignment(ESSAY_SOURCE), await startCanvas()];
  onTestFinished(canvas.close);
  const { instructor, assignmentId, courseId } = hw;
  const [ada = "", bo = "", cy = "", di = ""] = NAMES.map((name) =>
    canvas.enrol({ name, login: name.slice(0, 2).toLowerCase(), section: "A" }),
  );
  const work = (text: string) => ({ "hw.ipynb": essay(text) });
  const zip = (id: string) => ({ "submissions.zip": canvas.downloadSubmissions(id) });
  const gradebook = () => ({ "Grades.csv": canvas.exportGradebook() });
  async function grant(who: string, change: TermsChange) {
    const enrolmentId = (await hw.rowOf(who)).student.id;
    await db().transaction((tx) =>
      writeTerms(tx, instructor, { assignmentId, enrolmentId }, change),
    );
  }
  const exported = async (column?: string) =>
    requireFile(await exportCanvas(instructor, { assignmentId, column }));
  async function asRoster(csv: string) {
    const uploadId = only(await hw.upload({ "roster.csv": csv }));
    return importRoster(instructor, { courseId, uploadId, preview: false });
  }
  return { hw, canvas, ada, bo, cy, di, work, zip, gradebook, grant, exported, asRoster };
}

test("a class goes from Canvas's two files to its gradebook, and nothing else there moves", async () => {
  const { hw, canvas, ada, bo, cy, di, work, zip, gradebook, grant, exported } = await setUp();
  const lab = canvas.addAssignment({ name: "HW", maxGrade: 15, dueAt: day(10) });
  const other = canvas.addAssignment({ name: "Other" });
  const pretend = only([...canvas.site.people.values()].filter((p) => p.role === "student_view"));
  canvas.submit(lab, ada, work("Ada's."), day(9));
  canvas.submit(lab, bo, work("Bo's."), day(11));
  canvas.submit(lab, di, work("Di's."), day(9));
  canvas.submit(lab, pretend.id, work("Trying."), day(9));
  canvas.gradeByHand(lab, di, 4);
  canvas.gradeByHand(other, ada, 9);

  await expect(exported()).rejects.toThrow("Import Canvas's gradebook first");
  const alone = await hw.importFiles(zip(lab));
  expect(alone.lines.map(({ outcome }) => outcome)).toEqual(Array(4).fill("unmatched"));
  expect(alone.lines[0]?.reason).toMatch(/Add the course's gradebook/);
  expect(await hw.rows()).toEqual([]);

  const { lines, notes } = await hw.importFiles({ ...zip(lab), ...gradebook() });
  expect(lines).toMatchObject([
    { students: ["Bo Chen, bo"], files: ["hw.ipynb"], outcome: "new", late: true },
    { students: ["Ada Okafor, ad"], outcome: "new", late: false },
    { students: ["Di Raman, di"], outcome: "new" },
    { students: [], outcome: "skipped", reason: "This is Canvas's test student." },
  ]);
  expect(notes).toEqual([expect.stringContaining("no late penalty is taken here")]);
  const stored = await db()
    .select()
    .from(attempts)
    .where(eq(attempts.assignmentId, hw.assignmentId));
  expect(stored).toMatchObject(Array(3).fill({ origin: "canvas", submittedAt: null }));

  await hw.mark(ADA, "why", 7.5);
  await hw.mark(BO, "why", 6);
  await grant(ADA, { adjustment: -1 });
  await grant(CY, { excused: true });
  await db()
    .update(assignments)
    .set({ anonymous: true })
    .where(eq(assignments.id, hw.assignmentId));
  const { csv, report } = await exported();
  expect(report.rows).toMatchObject([
    { name: BO, grade: 9, outcome: "changed", reason: expect.stringMatching(/calls it late/) },
    { name: CY, grade: "EX", outcome: "changed" },
    { name: ADA, grade: 9.75, outcome: "changed", reason: null },
    { name: DI, grade: null, previous: 4, outcome: "left_out" },
  ]);
  expect(report.notes[0]).toMatch(/late policy in Canvas/);
  expect(await getAnonymityRecord(hw.instructor, hw.assignmentId)).toMatchObject([
    { kind: "export" },
  ]);
  expect(canvas.importGradebook(csv)).toEqual({ newAssignments: [], unknownStudents: [] });
  expect([ada, bo, cy, di].map((id) => canvas.seenBy(lab, id).grade)).toEqual([
    9.75,
    9,
    "excused",
    4,
  ]);
  expect(canvas.seenBy(other, ada).grade).toBe(9);

  expect((await exported("other")).report.columnId).toBe(other);
  await expect(exported("Lab 9")).rejects.toThrow(/No single assignment/);
});

test("a gradebook that was the roster places later zips, and an old zip undoes nothing", async () => {
  const { hw, canvas, ada, work, zip, exported, asRoster } = await setUp();
  const lab = canvas.addAssignment({ name: "Lab 1" });
  const { lines } = await asRoster(canvas.exportGradebook({ european: true, splitNames: true }));
  expect(lines.map(({ outcome }) => outcome)).toEqual(Array(4).fill("added"));
  const zips = ["First.", "Second.", "First."].map((text) => {
    canvas.submit(lab, ada, { ...work(text), "tides.csv": "1,2" });
    return zip(lab);
  });
  const outcomes = [];
  for (const index of [0, 0, 1, 0, 2]) {
    const line = only((await hw.importFiles(zips[index] ?? {})).lines);
    expect(line.files).toEqual(["hw.ipynb", "tides.csv"]);
    outcomes.push(line.outcome);
  }
  expect(outcomes).toEqual(["new", "unchanged", "new_attempt", "older", "new_attempt"]);

  const files = (await findUploads(hw.courseId, await hw.upload(work("Live.")))).map(asStoredFile);
  const enrolmentIds = [(await hw.rowOf(ADA)).student.id];
  const fetched = { enrolmentIds, files, submittedAt: day(11), fetched: true };
  await db().transaction((tx) => recordAttempts(tx, hw.assignmentId, [fetched], "canvas"));
  expect((await hw.importFiles(zips[2] ?? {})).lines).toMatchObject([{ outcome: "older" }]);
  await expect(exported()).rejects.toThrow(
    `Say which column of Canvas's gradebook is hw. It has: Lab 1 (${lab}).`,
  );
});

test("a group's work goes to its team, and anonymous work to whom staff say", async () => {
  const { hw, canvas, ada, bo, cy, work, zip, gradebook, grant, exported } = await setUp();
  const project = canvas.addAssignment({ name: "hw", groups: { "Team 2": [ada, bo] } });
  canvas.submit(project, bo, work("Ours."));
  expect((await hw.importFiles({ ...zip(project), ...gradebook() })).lines).toMatchObject([
    { students: ["Ada Okafor, ad"], caution: expect.stringContaining("make them a team") },
  ]);
  for (const who of [ADA, BO]) await grant(who, { team: "Otters" });
  await hw.importFiles(zip(project));
  expect((await hw.workOf(BO)).id).toBe((await hw.workOf(ADA)).id);
  await hw.mark(ADA, "why", 8);
  expect((await exported()).report.notes.join()).not.toMatch(/individually/);
  await grant(BO, { adjustment: -2 });
  expect((await exported()).report.notes.join()).toMatch(/individually/);

  const exam = canvas.addAssignment({ name: "Exam", anonymous_grading: true });
  canvas.submit(exam, cy, work("Mine."));
  const { label, outcome, reason } = only((await hw.importFiles(zip(exam))).lines);
  expect([outcome, reason]).toEqual(["unmatched", expect.stringMatching(/hides whose/)]);
  const choices = { [label]: `student:${(await hw.rowOf(CY)).student.id}` };
  expect((await hw.importFiles(zip(exam), { choices })).lines).toMatchObject([
    { students: ["Cy Núñez, cy"], outcome: "new" },
  ]);
});

test("a gradebook finds people by address, by staff's word, or by their id alone", async () => {
  const { hw, canvas, gradebook, asRoster } = await setUp();
  await asRoster("Name,Email\nAda O,ad@example.edu\nRobert Chen,rchen@example.edu");
  const { newStudents } = await hw.importFiles(gradebook(), { preview: true });
  expect(newStudents.map(({ label }) => label)).toEqual([
    "Bo Chen, bo",
    "Cy Núñez, cy",
    "Di Raman, di",
  ]);
  const links = { [newStudents[0]?.number ?? 0]: (await hw.rowOf("Robert Chen")).student.id };
  await hw.importFiles(gradebook(), { links });
  canvas.site.may.readIdentities = false;
  expect((await hw.importFiles(gradebook())).newStudents).toEqual([]);
  expect((await hw.rows()).map(({ student }) => student.name)).toEqual([
    "Ada O",
    CY,
    DI,
    "Robert Chen",
  ]);
});

test("a live connection places a zip with no gradebook, even one dropped unpacked", async () => {
  const { hw, canvas, ada } = await setUp();
  const { organisationId } = hw.instructor;
  const site = { organisationId, kind: "canvas" as const, url: canvas.url };
  const siteId = only(await db().insert(lmsSites).values(site).returning()).id;
  const connection = { courseId: hw.courseId, siteId, sealedToken: "", account: "Tess" };
  const connectionId = only(await db().insert(lmsConnections).values(connection).returning()).id;
  const enrolmentId = await hw.enrol(ADA);
  await db().insert(lmsPeople).values({ enrolmentId, connectionId, lmsUserId: ada });
  const { lines } = await hw.importFiles({
    [`okaforada_${ada}_901_hw.ipynb`]: essay("Mine."),
    [`okaforada_${ada}_902_tides.csv`]: "1,2",
  });
  expect(lines).toMatchObject([{ files: ["hw.ipynb", "tides.csv"], outcome: "new" }]);
  expect((await hw.workOf(ADA)).id).toBeDefined();
});
