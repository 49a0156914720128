import { eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { db } from "@/db/client";
import { assignments } from "@/db/schema";
import { openRoster } from "@/lib/courses/roster";
import { loadEntries } from "@/lib/grading/entries";
import { LmsError } from "@/lib/integrations/lms/error";
import { providerOf } from "@/lib/integrations/lms/providers";
import type { OpenAssignment } from "@/lib/integrations/lms/types";
import { storeFiles } from "@/lib/storage/files";
import { recordAttempts } from "@/lib/submissions/record-attempts";
import { withdrawAttempt } from "@/lib/submissions/withdraw-attempt";
import { essay, namedBytes } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { FAKES, linkedClass, MONDAY, TUESDAY } from "@/testing/lms/linked-class";
import { startMoodle } from "@/testing/lms/moodle";
import { requireConnection } from "../connection/stored";
import { openLinked } from "../counterpart";
import { fetchSubmissions } from "./fetch-submissions";
import type { FetchReport } from "./types";

withDatabase();

type Class = Awaited<ReturnType<typeof linkedClass>>;

const outcomes = (report: FetchReport | null) =>
  Object.fromEntries(report?.lines.map((line) => [line.students.join(), line.outcome]) ?? []);

const works = async (hw: Class) =>
  Object.fromEntries(
    (await loadEntries(await hw.current())).map(({ student, work }) => [student.name, work]),
  );

/** Fetches from the fake, but with some of its answers changed on the way. */
async function fetchThrough(hw: Class, change: (open: OpenAssignment) => Partial<OpenAssignment>) {
  const { instructor, assignmentId, courseId, lms } = hw;
  const connection = await requireConnection(db(), courseId);
  const real = await openLinked(providerOf(lms.kind).connect(lms), connection, assignmentId);
  const open = { ...real.open, ...change(real.open) };
  return fetchSubmissions(instructor, { ...real, open }, { assignmentId, autograde: false });
}

describe.each(FAKES)("%s", (_, start) => {
  test("work comes once, with the LMS's time, and again only when it is replaced", async () => {
    const hw = await linkedClass(start, ["Ada", "Bo", "Di"]);
    hw.submit("Ada", MONDAY, { "hw.ipynb": essay("Bulges."), "tides.csv": "1,2" });
    hw.submit("Bo");
    hw.lms.submit(hw.there, hw.lms.enrol({ name: "Zed" }), { "hw.ipynb": essay("?") });
    const { report } = await hw.fetch(true);
    expect(outcomes(report)).toMatchObject({ Ada: "new", Di: "not_submitted", Zed: "unknown" });
    expect((await works(hw)).Ada).toMatchObject({
      submittedAt: MONDAY,
      result: { status: "queued" },
    });
    expect(report?.lines[0]?.files).toEqual(["hw.ipynb", "tides.csv"]);

    hw.submit("Bo", TUESDAY);
    const downloaded: string[] = [];
    const again = await fetchThrough(hw, (open) => ({
      download(file) {
        downloaded.push(file.path);
        return open.download(file);
      },
    }));
    expect(outcomes(again)).toMatchObject({ Ada: "unchanged", Bo: "new_attempt" });
    expect(downloaded).toEqual(["hw.ipynb"]);
    expect(await works(hw)).toMatchObject({
      Ada: { attempt: 1 },
      Bo: { attempt: 2, submittedAt: TUESDAY },
    });

    const { instructor, assignmentId } = hw;
    const enrolmentId = hw.idOf("Bo");
    await withdrawAttempt(instructor, { assignmentId, enrolmentId, number: 2, withdrawn: true });
    const last = await hw.fetch();
    expect([outcomes(last.report).Bo, (await works(hw)).Bo?.attempt]).toEqual(["unchanged", 1]);

    await db().update(assignments).set({ anonymous: true }).where(eq(assignments.id, assignmentId));
    const veiled = JSON.stringify((await hw.jobs.job<"fetch">(last.id)).report);
    expect(veiled).toContain("unchanged");
    expect(veiled).not.toMatch(new RegExp(`Ada|Bo|Zed|ipynb|2026|${enrolmentId}`));
  });

  test("a group shares one submission", async () => {
    const groups = { Otters: ["Ada", "Bo"], Herons: ["Cy"] };
    const hw = await linkedClass(start, ["Ada", "Bo", "Cy"], groups);
    for (const name of ["Ada", "Cy"]) hw.submit(name, MONDAY, { "hw.ipynb": essay("The same.") });
    expect(outcomes((await hw.fetch()).report)).toEqual({ "Ada,Bo": "new", Cy: "new" });
    const { Ada, Bo, Cy } = await works(hw);
    expect([Ada?.team, Bo?.submissionId]).toEqual(["Otters", Ada?.submissionId]);
    expect(Cy?.submissionId).not.toBe(Ada?.submissionId);
  });

  test("what is here already is neither doubled nor replaced by older work", async () => {
    const hw = await linkedClass(start, ["Ada", "Bo", "Cy", "Di", "Eve"]);
    const store = async (
      name: string,
      path: string,
      origin: "student" | "moodle" | "canvas",
      at: string,
    ) => {
      const files = await storeFiles(namedBytes({ [path]: essay(`${name} here`) }));
      const work = { enrolmentIds: [hw.idOf(name)], files, submittedAt: new Date(at) };
      await db().transaction((tx) => recordAttempts(tx, hw.assignmentId, [work], origin));
    };
    await store("Ada", "hw-1.ipynb", hw.lms.kind, "2026-03-02T09:41Z");
    hw.submit("Ada", MONDAY, { "hw.ipynb": essay("Ada here") });
    await store("Bo", "hw.ipynb", "student", "2026-03-02T09:42Z");
    await store("Cy", "hw.ipynb", "student", "2026-03-02T09:40Z");
    await hw.handIn("Di", { "hw.ipynb": essay("By email.") });
    await store("Eve", "mine.ipynb", "student", MONDAY.toISOString());
    hw.submit("Eve", MONDAY, { "hw.ipynb": essay("Eve here") });
    const eve = { assignmentId: hw.assignmentId, enrolmentId: hw.idOf("Eve"), number: 1 };
    await withdrawAttempt(hw.instructor, { ...eve, withdrawn: true });
    for (const name of ["Bo", "Cy", "Di"]) hw.submit(name);
    expect(outcomes((await hw.fetch()).report)).toEqual({
      ...{ Ada: "unchanged", Bo: "older", Cy: "new_attempt", Di: "older", Eve: "unchanged" },
    });
    expect(await works(hw)).toMatchObject({
      ...{ Ada: { attempt: 1, submittedAt: MONDAY }, Bo: { attempt: 1 } },
      ...{ Cy: { attempt: 2 }, Di: { attempt: 1 }, Eve: undefined },
    });
  });
});

test("one student's trouble costs nobody else, and an expired token loses nothing", async () => {
  const names = ["Big", "Cut", "Dots", "Fine", "Hollow"];
  const hw = await linkedClass(startMoodle, names);
  for (const name of names) hw.submit(name, MONDAY, { [`${name}.ipynb`]: essay(name) });
  hw.lms.submit(hw.there, hw.userOf("Fine"), { "hw.ipynb": essay("Soon.") }, MONDAY, "draft");
  hw.submit("Hollow", MONDAY, {});
  const CHANGES: Record<string, object> = {
    "Big.ipynb": { size: 251 * 2 ** 20 },
    "Cut.ipynb": { size: 5 },
    "Dots.ipynb": { path: "C:/hw.ipynb" },
  };
  const report = await fetchThrough(hw, (open) => ({
    listSubmissions: async () =>
      (await open.listSubmissions()).map((each) => ({
        ...each,
        files: each.files.map((file) => ({ ...file, ...CHANGES[file.path] })),
      })),
  }));
  expect(outcomes(report)).toEqual({
    ...{ Big: "too_large", Cut: "failed", Dots: "failed", Fine: "new", Hollow: "no_files" },
  });
  expect(await works(hw)).toMatchObject({ Big: undefined, Fine: { draft: true } });

  const expiring = fetchThrough(hw, (open) => ({
    download(file) {
      if (file.path === "Cut.ipynb") throw new LmsError("token", "The token has expired.");
      return open.download(file);
    },
  }));
  await expect(expiring).rejects.toThrow("The token has expired.");
  hw.lms.submit(hw.there, hw.userOf("Fine"), { "hw.ipynb": essay("Soon.") }, TUESDAY);
  expect(outcomes((await hw.fetch()).report)).toMatchObject({ Cut: "new", Fine: "unchanged" });
  expect(await works(hw)).toMatchObject({
    Big: { attempt: 1 },
    Fine: { attempt: 1, draft: false, submittedAt: TUESDAY },
  });
});

test("work that is here under a participant's number is not fetched again under a name", async () => {
  const hw = await linkedClass(startMoodle, ["Ada", "Bo"]);
  const files = await storeFiles(namedBytes({ "hw.ipynb": essay("Blind.") }));
  await db().transaction(async (tx) => {
    const { id } = await (await openRoster(tx, hw.courseId)).add({ name: "Participant 7" });
    await recordAttempts(tx, hw.assignmentId, [{ enrolmentIds: [id], files }], "moodle");
  });
  hw.submit("Ada", MONDAY, { "hw.ipynb": essay("Blind.") });
  hw.submit("Bo");
  expect(outcomes((await hw.fetch()).report)).toEqual({ Ada: "failed", Bo: "new" });
});
