import { describe, expect, test } from "vitest";
import { only } from "@/db/rows";
import { getPipelines } from "@/lib/assignments/get-pipelines";
import { generateRelease, getAssignmentFiles } from "@/lib/assignments/release";
import { updateSettings } from "@/lib/assignments/update-settings";
import { operator } from "@/lib/auth/actor";
import { loadDemo } from "@/lib/demo/load";
import { getGradebook } from "@/lib/grading/get-gradebook";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { loadFiles } from "@/lib/storage/files";
import { listSubmissions } from "@/lib/submissions/list-submissions";
import { assignmentIn, newAssignment, newCourse } from "@/testing/course";
import { ESSAY, ESSAY_SOURCE, essay, type Files } from "@/testing/course-files";
import { everythingStored, withDatabase } from "@/testing/database";
import { TIDES as MARIMO } from "@/testing/mograder-tides";
import { answerCell, manualCell, notebookOf, prose, TIDES, testCell } from "@/testing/nbgrader";
import { DEFAULT_SETTINGS } from "@/testing/use-cases/course";
import { zipOf } from "@/testing/zip";
import { importRoster } from "./import-roster";
import { listCourses } from "./list-courses";
import { removePerson } from "./people";

withDatabase();

const JUPYTER = writeIpynb(TIDES);
const folder = {
  "week 3/tides.ipynb": JUPYTER,
  "week 3/data/h.csv": "3,1,2",
  "week 3/.env": "KEY=1",
};

describe("a source", () => {
  test.each<[string, Files, string, string[]]>([
    ["a notebook", { "tides.py": MARIMO }, "tides", ["tides.py"]],
    ["a folder", folder, "week 3", ["data/h.csv", "tides.ipynb"]],
    ["a zip", { "all.zip": zipOf(folder) }, "week 3", ["data/h.csv", "tides.ipynb"]],
    [
      "a notebook with a zip of data",
      { "tides.ipynb": JUPYTER, "h.zip": zipOf({ h: "3" }) },
      "tides",
      ["h.zip", "tides.ipynb"],
    ],
  ])("comes as %s, and its preview stores nothing", async (_, files, name, paths) => {
    const course = await newCourse();
    const before = await everythingStored();
    const preview = await course.drop(files, { preview: true });
    expect(await everythingStored()).toEqual(before);
    expect(await course.drop(files)).toEqual(preview);
    expect((await course.drop(files)).assignments).toMatchObject([{ outcome: "unchanged" }]);
    expect(await getPipelines(course.instructor, course.courseId)).toMatchObject([
      { name, source: { version: 1, files: paths, validating: true } },
    ]);
  });

  test("comes as a whole course of either tool, with the work handed in", async () => {
    const course = await newCourse();
    const files = {
      "course.zip": zipOf({
        "phys/source/hw/hw.ipynb": writeIpynb(ESSAY),
        "phys/source/tides/tides.py": MARIMO,
        "phys/submitted/kofi/hw/hw.ipynb": essay("Kofi's"),
        "phys/submitted/kofi/hw/timestamp.txt": "2026-03-03 09:41:07.123456 UTC",
        "phys/submitted/tides/Kofi.py": MARIMO,
        "phys/submitted/tides/mei.py": MARIMO,
        "phys/gradebook.db": "SQLite",
      }),
    };
    const before = await everythingStored();
    await course.drop(files, { preview: true });
    expect(await everythingStored()).toEqual(before);
    expect(await course.drop(files)).toMatchObject({
      isCourse: true,
      notes: [expect.stringContaining("gradebook.db")],
      assignments: [
        { name: "hw", max: 10, submissions: { imported: 1 } },
        { name: "tides", max: 25, submissions: { imported: 2 } },
      ],
    });
    expect(await (await assignmentIn(course, "hw")).rows()).toMatchObject([
      {
        student: { handle: "kofi" },
        submission: { status: "queued", submittedAt: "2026-03-03T09:41:07.000Z" },
      },
      { student: { handle: "mei" }, submission: null },
    ]);
    const after = await everythingStored();
    await course.drop(files);
    expect(await everythingStored()).toEqual(after);
  });

  test("with errors is refused with all of them, and leaves the version before in place", async () => {
    const hw = await newAssignment(ESSAY_SOURCE);
    const broken = notebookOf([
      answerCell("a", "### BEGIN SOLUTION\nx = 1"),
      testCell("t", 1, "### BEGIN HIDDEN TESTS\nassert x"),
    ]);
    const before = await everythingStored();
    const { assignments } = await hw.drop(
      { "hw.ipynb": writeIpynb(broken), "b.ipynb": "{" },
      { name: "hw" },
    );
    const { outcome, problems } = only(assignments);
    expect(outcome).toBe("refused");
    expect(problems.filter(({ severity }) => severity === "error")).toMatchObject([
      { message: expect.stringContaining("b.ipynb") },
      { file: "hw.ipynb", cell: 1 },
      { file: "hw.ipynb", cell: 2 },
    ]);
    expect(await everythingStored()).toEqual(before);
  });

  test("is released without its solutions, even those in a support file", async () => {
    const files = { "a.ipynb": JUPYTER, "b.py": MARIMO, "h.csv": "3", "old/a.ipynb": JUPYTER };
    const { instructor, assignmentId } = await newAssignment(files);
    await generateRelease(instructor, assignmentId);
    const release = await loadFiles(
      (await getAssignmentFiles(instructor, assignmentId, "release")).files,
    );
    expect(release.map(({ path }) => path)).toEqual(["a.ipynb", "b.py", "h.csv"]);
    const text = Buffer.concat(release.map(({ bytes }) => bytes)).toString();
    expect(text).toContain("Why are there two tides");
    expect(text).not.toMatch(/fsum|bulge|5\.5|clear names|Below the datum/);
  });

  test("keeps marks and comments through new versions, even a wrong one", async () => {
    const part = (points: number) =>
      writeIpynb(notebookOf([manualCell(prose("why", "Because."), points)]));
    const hw = await newAssignment({ "a.ipynb": part(5), "b.ipynb": part(5) });
    await hw.importFiles({ "kofi.ipynb": essay("Mine") });
    await hw.mark("kofi", "a/why", 1);
    await hw.mark("kofi", "b/why", 4, "Good.");
    const revise = async (files: Files) => {
      const { dropped } = only((await hw.drop(files, { name: "hw" })).assignments);
      return { dropped, total: (await hw.workOf("kofi")).total };
    };
    expect(await revise({ "a.ipynb": part(6), "c.ipynb": part(6) })).toEqual({
      dropped: [],
      total: 5,
    });
    expect(await revise({ "wrong.py": MARIMO })).toEqual({
      dropped: ["a/why", "b/why"],
      total: null,
    });
    expect(await revise({ "c.ipynb": part(3) })).toMatchObject({ total: null });
    expect(await revise({ "c.ipynb": part(4) })).toMatchObject({ total: 4 });
    expect((await hw.mark("kofi", "b/why", 4, "Good.")).mark).toMatchObject({ revision: 1 });
  });
});

describe("work that is not from Moodle", () => {
  test("is matched by address, name or nothing, never by a guess", async () => {
    const hw = await newAssignment(ESSAY_SOURCE);
    for (const name of ["Kofi Addo", "Mei Sato", "Noor Aziz"]) await hw.enrol(name);
    const all = {
      "kofi.html": "<p>",
      "kofi.ipynb": essay("1"),
      "MEI_SATO/hw.ipynb": essay("2"),
      "nor.ipynb": essay("3"),
    };
    const { lines } = await hw.importFiles({ "class.zip": zipOf(all) });
    expect(lines.map(({ label, students, unreadable }) => [label, students, unreadable])).toEqual([
      ["MEI_SATO/", ["Mei Sato, mei@example.edu"], undefined],
      ["kofi.html, kofi.ipynb", ["Kofi Addo, kofi@example.edu"], undefined],
      ["nor.ipynb", [], undefined],
    ]);
    await expect(hw.handIn("Noor Aziz", { "hw.pdf": "%PDF" })).rejects.toThrow("only: hw.pdf");
    const kofi = (await hw.rowOf("Kofi Addo")).student.id;
    await expect(removePerson(hw.instructor, kofi)).rejects.toThrow("must be kept");

    await hw.handIn("Kofi Addo", { "hw.ipynb": essay("By email") });
    await hw.importFiles({ "class.zip": zipOf(all) });
    expect(await hw.workOf("Kofi Addo")).toMatchObject({ attempt: 2 });
  });

  test("is late by nbgrader's timestamp and the course's clock", async () => {
    const hw = await newAssignment(ESSAY_SOURCE, "Europe/London");
    const { instructor, assignmentId } = hw;
    await updateSettings(instructor, {
      ...DEFAULT_SETTINGS,
      assignmentId,
      due: "2026-06-01T12:00",
    });
    const handIn = (who: string, time: string) => ({
      [`submitted/${who}/hw/hw.ipynb`]: essay(who),
      [`submitted/${who}/hw/timestamp.txt`]: `2026-06-01 ${time} UTC`,
    });
    await hw.importFiles({ ...handIn("kofi", "11:00:00"), ...handIn("mei", "11:00:01") });
    expect((await hw.rows()).map(({ submission }) => submission?.late)).toEqual([false, true]);
  });
});

test("a roster adds and changes students, and refuses rows that clash", async () => {
  const course = await newCourse();
  const { instructor, courseId } = course;
  async function send(rows: string[], preview = false) {
    const uploadId = only(
      await course.upload({ "roster.csv": ["Name;Email;Student number", ...rows].join("\r\n") }),
    );
    const { lines } = await importRoster(instructor, { courseId, uploadId, preview });
    return lines.map(({ outcome, reason }) => [outcome, reason].join(" ").trim());
  }
  const first = [
    "Kofi Addo;kofi@example.edu;001",
    "Mei Sato;mei@example.edu;002",
    "Noor Aziz;noor@example.edu;003",
  ];
  const before = await everythingStored();
  expect(await send(first, true)).toEqual(["added", "added", "added"]);
  expect(await everythingStored()).toEqual(before);
  await send(first);
  expect(
    await send([
      "Kofi Addo;KOFI@example.edu;001",
      "Mei Ito;ito@example.edu;002",
      "Orla;orla@example.edu;009",
    ]),
  ).toEqual([
    "unchanged",
    "changed Was Mei Sato, mei@example.edu, 002.",
    "refused Orla Quill is on the course's staff.",
  ]);
  expect(await send(["Kofi Addo;kofi@example.edu;003"])).toEqual([
    "refused This matches both Kofi Addo and Noor Aziz.",
  ]);
  const { students } = await getGradebook(instructor, courseId);
  expect(students.map(({ name }) => name)).toEqual(["Kofi Addo", "Mei Ito", "Noor Aziz"]);
});

test("the demo loads once, with its marks on the questions that it has", async () => {
  const admin = await operator();
  expect([await loadDemo(admin), await loadDemo(admin)]).toEqual([true, false]);
  const { id } = only((await listCourses(admin)).filter(({ code }) => code === "markbook-demo"));
  const finished = only(await getPipelines(admin, id));
  const total = finished.submitted;
  expect(total).toBeGreaterThan(20);
  expect(finished).toMatchObject({ progress: { done: 0, total }, feedbackReleased: true });
  const { rows } = await listSubmissions(admin, finished.id);
  expect(rows.flatMap(({ submission }) => submission?.manual ?? [])).toHaveLength(total);
});
