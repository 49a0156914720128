import { eq } from "drizzle-orm";
import { describe, expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { lmsConnections } from "@/db/schema";
import { addPerson } from "@/lib/courses/people";
import { setEnrolment } from "@/lib/deadlines/enrolment";
import { setRules } from "@/lib/deadlines/set-rules";
import { setSectionDates } from "@/lib/deadlines/set-section-dates";
import { writeTerms } from "@/lib/deadlines/write";
import { essay } from "@/testing/course-files";
import { everythingStored, withDatabase } from "@/testing/database";
import { startCanvas } from "@/testing/lms/canvas";
import { runLmsJobs } from "@/testing/lms/connect";
import { connectedClass, may } from "@/testing/lms/connected-class";
import { FAKES } from "@/testing/lms/linked-class";
import { startMoodle } from "@/testing/lms/moodle";
import { listLinkChoices, unlinkAssignment } from "../links/link-assignment";
import { linkStudent } from "../links/link-student";
import { queueHourlySyncs, setHourlySync } from "./hourly";

withDatabase();

const iso = (day: number) => may(day).toISOString();
const until = (day: number) => ({
  extension: { kind: "until" as const, dueAt: iso(day).slice(0, 16) },
});
const NO_EXTENSION = { extension: { kind: "none" as const } };
const DATES = "changed The class's dates";

describe.each(FAKES)("with %s", (_, start) => {
  test("the roster is matched by id and identity, and a name alone is asked about", async () => {
    const c = await connectedClass(start);
    const { instructor, courseId } = c;
    await c.enrol("Ada Byron");
    await c.enrol("Zed Local");
    const namesake = {
      courseId,
      name: "Varga, Inés",
      email: "iv@home.example",
      role: "student" as const,
    };
    const { enrolmentId } = await addPerson(instructor, namesake);
    const [local, zed] = [await c.person("Varga, Inés"), await c.person("Zed Local")];
    const [ada, bo, ines] = ["Ada Byron", "Bo Chen", "Ines Varga", "Orla Quill"].map((name) =>
      c.enrolThere(name, "Lab A"),
    );
    const link = (lmsUserId = "", to: string | null) =>
      linkStudent(instructor, { courseId, lmsUserId, enrolmentId: to });

    const stored = async () => ({ ...(await everythingStored()), lms_jobs: [] });
    const before = await stored();
    const preview = await c.sync({ preview: true });
    expect(await stored()).toEqual(before);
    expect(preview.news).toEqual([
      "added Bo Chen",
      "changed Ada Byron",
      "refused Ines Varga",
      "refused Orla Quill",
    ]);
    expect(await c.sync()).toEqual(preview);
    expect((await c.status()).connection?.unplaced).toMatchObject([{ candidates: [enrolmentId] }]);
    expect((await c.sync()).news).toEqual(["refused Ines Varga", "refused Orla Quill"]);
    await expect(link(ines, (await c.person("Ada Byron")).id)).rejects.toThrow("another account");
    await link(ines, enrolmentId);

    await c.handIn("Bo Chen", { "hw.ipynb": essay("Two bulges.") });
    c.fake.drop(bo ?? "");
    c.enrolThere("Cy Late", "Lab B");
    expect((await c.sync()).news).toEqual([
      "added Cy Late",
      "changed Ines Varga",
      "dropped Bo Chen",
      "refused Orla Quill",
    ]);
    expect(await c.person("Ines Varga")).toMatchObject({ id: enrolmentId, section: "Lab A" });
    expect(await c.person("Cy Late")).toMatchObject({
      section: "Lab B",
      enrolledAt: expect.any(Date),
    });
    const joined = c.fake.kind === "canvas" ? new Date("2020-01-06") : local.enrolledAt;
    expect((await c.person("Ines Varga")).enrolledAt).toEqual(joined);
    expect(await c.person("Zed Local")).toEqual(zed);
    expect(await c.termsOf("Bo Chen")).toMatchObject({ dropped: true });
    expect(await c.workOf("Bo Chen")).toBeDefined();

    // What an instructor corrects here lasts.
    await setEnrolment(instructor, { enrolmentId: (await c.person("Bo Chen")).id, dropped: false });
    await setEnrolment(instructor, {
      enrolmentId: (await c.person("Cy Late")).id,
      enrolledAt: null,
    });
    expect((await c.sync()).news).toEqual(["refused Orla Quill"]);
    expect(await c.person("Cy Late")).toMatchObject({ enrolledAt: null });
    await link(ada, (await c.person("Zed Local")).id);
    const accounts = (await c.status()).connection?.students.map(({ name, lmsUserId }) => [
      name,
      lmsUserId,
    ]);
    expect(Object.fromEntries(accounts ?? [])).toMatchObject({
      "Ada Byron": null,
      "Zed Local": ada,
    });
  });

  test("a reply that is cut short or empty drops nobody", async () => {
    const c = await connectedClass(start);
    const [last = "", ...others] = ["Ada B", "Bo C", "Cy D", "Di E"].map((name) =>
      c.enrolThere(name),
    );
    await c.sync();
    const dropped = async () => (await c.roster()).filter(({ droppedAt }) => droppedAt).length;
    for (const id of others) c.fake.drop(id);
    expect(await c.sync()).toMatchObject({
      heldDrops: 3,
      notes: [expect.stringContaining("3 of 4")],
    });
    expect(await dropped()).toBe(0);
    await c.sync({ dropMany: true });
    c.fake.drop(last);
    expect((await c.sync({ dropMany: true })).notes).toEqual([
      expect.stringContaining("no students"),
    ]);
    expect(await dropped()).toBe(3);
  });

  test("dates, extensions and teams are followed, and what was granted here stays", async () => {
    const c = await connectedClass(start);
    const [ada = "", bo = "", cy = ""] = ["Ada B", "Bo C", "Cy D"].map((name) =>
      c.enrolThere(name),
    );
    const groups = { Otters: [ada, bo], Seals: [cy] };
    c.fake.addAssignment({ name: "Exam" });
    const theirs = c.fake.addAssignment({
      name: "HW: tides",
      dueAt: may(10),
      cutoffAt: may(20),
      groups,
    });
    expect((await listLinkChoices(c.instructor, c.assignmentId)).suggestedId).toBe(theirs);
    await c.link(theirs);
    c.fake.extend(theirs, cy, may(12));
    await c.sync();
    expect(await c.termsOf("Ada B")).toMatchObject({
      team: "Otters",
      dates: { dueAt: iso(10), cutoffAt: iso(20) },
    });
    expect((await c.termsOf("Cy D")).dates).toMatchObject({ dueAt: iso(12), reason: "lms" });

    const whose = { assignmentId: c.assignmentId, enrolmentId: (await c.person("Bo C")).id };
    await db().transaction((tx) => writeTerms(tx, c.instructor, whose, { team: "Terns" }));
    await c.grant("Bo C", { ...until(15), waived: true });
    c.fake.setDates(theirs, { dueAt: may(11) });
    expect((await c.sync()).news).toEqual([DATES]);
    expect(await c.termsOf("Bo C")).toMatchObject({
      team: "Terns",
      waived: true,
      dates: { dueAt: iso(15) },
    });
    expect(c.fake.dueAtFor(theirs, bo)).toEqual(may(11));
    expect((await c.sync()).news).toEqual([]);

    await c.grant("Cy D", { withoutLms: true });
    expect((await c.termsOf("Cy D")).dates).toMatchObject({ dueAt: iso(11), reason: "class" });
    expect((await c.sync()).news).toEqual(["changed Cy D"]);

    await c.link(theirs, { followsDates: false });
    c.fake.setDates(theirs, { dueAt: may(9) });
    expect((await c.sync()).news).toEqual(["changed Cy D"]);
    await unlinkAssignment(c.instructor, c.assignmentId);
    expect(await c.termsOf("Cy D")).toMatchObject({ team: "Seals", dates: { dueAt: iso(11) } });
  });

  test("an extension is sent, and its echo does not keep it from being taken back", async () => {
    const c = await connectedClass(start);
    const [ada = "", bo = ""] = ["Ada B", "Bo C"].map((name) => c.enrolThere(name));
    const theirs = c.fake.addAssignment({ name: "hw", dueAt: may(10), cutoffAt: may(13) });
    await c.link(theirs, { sendsExtensions: true });
    await c.sync();
    await c.grant("Ada B", until(15));
    expect((await c.sync({ preview: true })).news).toEqual(["sent Ada B"]);
    expect(c.fake.dueAtFor(theirs, ada)).toEqual(may(10));
    expect((await c.sync()).news).toEqual(["sent Ada B"]);
    expect(c.fake.dueAtFor(theirs, ada)).toEqual(may(15));
    expect((await c.sync()).news).toEqual([]);

    await c.grant("Ada B", NO_EXTENSION);
    expect((await c.sync()).news).toEqual(["sent Ada B"]);
    expect((await c.termsOf("Ada B")).dates).toMatchObject({ dueAt: iso(10), reason: "class" });
    expect(c.fake.dueAtFor(theirs, ada)).toEqual(may(10));
    c.fake.setDates(theirs, { dueAt: may(8) });
    await c.sync();
    expect([(await c.termsOf("Ada B")).dates.dueAt, c.fake.dueAtFor(theirs, ada)]).toEqual([
      iso(8),
      may(8),
    ]);

    // The LMS's own extension lies under ours, and one granted there later is theirs again.
    c.fake.extend(theirs, bo, may(12));
    await c.sync();
    await c.grant("Bo C", until(16));
    await c.sync();
    await c.grant("Bo C", NO_EXTENSION);
    await c.sync();
    expect((await c.termsOf("Bo C")).dates).toMatchObject({ dueAt: iso(12), reason: "lms" });
    c.fake.extend(theirs, bo, may(18));
    await c.sync();
    expect([(await c.termsOf("Bo C")).dates.dueAt, c.fake.dueAtFor(theirs, bo)]).toEqual([
      iso(18),
      may(18),
    ]);
  });
});

test("whoever appears in Moodle after the first sync has enrolled late, and gets the time there", async () => {
  const c = await connectedClass(startMoodle);
  const ada = c.enrolThere("Ada B");
  const dueAt = new Date("2020-03-02T12:00Z");
  const theirs = c.fake.addAssignment({
    name: "hw",
    opensAt: new Date("2020-02-03T12:00Z"),
    dueAt,
  });
  await c.link(theirs, { sendsExtensions: true });
  await setRules(c.instructor, { assignmentId: c.assignmentId, change: { lateEnrolmentDays: 7 } });
  await c.sync();
  const bo = c.enrolThere("Bo C");
  expect((await c.sync()).news).toEqual(["added Bo C", "sent Bo C"]);
  const { dates } = await c.termsOf("Bo C");
  expect(dates).toMatchObject({
    reason: "late_enrolment",
    dueAt: c.fake.dueAtFor(theirs, bo)?.toISOString(),
  });
  expect(c.fake.dueAtFor(theirs, ada)).toEqual(dueAt);
  const made = await c.run({ kind: "create", assignmentId: c.assignmentId });
  expect(made.failure).toContain("Make it there");
});

test("Canvas's sections and excusals are followed, and those of our own can be taken back", async () => {
  const c = await connectedClass(startCanvas);
  const { instructor, assignmentId, fake } = c;
  const [ada, bo, cy] = [
    c.enrolThere("Ada B", "A"),
    c.enrolThere("Bo C", "B"),
    c.enrolThere("Cy D", "B"),
  ];
  const theirs = fake.addAssignment({ name: "hw", dueAt: may(10) });
  fake.override(theirs, { section: "A" }, { dueAt: may(11) });
  fake.override(theirs, { section: "B" }, { dueAt: may(12) });
  fake.gradeByHand(theirs, ada, "excused");
  await c.link(theirs);
  await c.sync();
  expect(await c.termsOf("Ada B")).toMatchObject({
    excused: true,
    dates: { dueAt: iso(11), reason: "section" },
  });

  await setSectionDates(instructor, {
    assignmentId,
    section: "B",
    change: { dueAt: iso(14).slice(0, 16) },
  });
  await c.grant("Bo C", { excused: true });
  await c.grant("Cy D", { excused: true });
  const { report } = await c.run({ kind: "post", assignmentId, dryRun: false });
  expect(report?.lines[0]).toMatchObject({ name: "Ada B", outcome: "skipped" });
  expect([bo, cy].map((id) => fake.seenBy(theirs, id).grade)).toEqual(["excused", "excused"]);
  await c.grant("Bo C", { excused: false });
  expect((await c.sync()).news).toEqual(["refused Bo C", "refused Section B"]);
  await c.grant("Cy D", { excused: false });
  fake.assignment(theirs).overrides = [];
  fake.gradeByHand(theirs, ada, 5);
  fake.drop(bo);
  await c.sync();
  expect(await c.termsOf("Ada B")).toMatchObject({ excused: false, dates: { dueAt: iso(10) } });
  expect(await c.termsOf("Bo C")).toMatchObject({ excused: false, dropped: true });
  expect(await c.termsOf("Cy D")).toMatchObject({ excused: false, dates: { dueAt: iso(14) } });

  fake.enrol({ id: bo, name: "Bo Chen", email: "chen@example.edu", section: "A" });
  fake.site.assignments.delete(theirs);
  expect((await c.sync()).news).toEqual(["changed Bo Chen", "refused hw"]);
  expect(await c.person("Bo Chen")).toMatchObject({
    droppedAt: null,
    email: "chen@example.edu",
    section: "A",
  });
});

test("an assignment is created in Canvas once, even if the reply is lost", async () => {
  const c = await connectedClass(startCanvas);
  const request = { kind: "create", assignmentId: c.assignmentId } as const;
  vi.stubEnv("MARKBOOK_URL", "");
  expect((await c.run(request)).failure).toContain("MARKBOOK_URL");
  vi.stubEnv("MARKBOOK_URL", "https://marks.example.edu/mb");
  c.fake.meddle(async ({ method }, usual) => {
    const reply = await usual();
    if (method !== "POST") return reply;
    c.fake.mend();
    return { hangUp: true };
  });
  expect(await c.run(request)).toMatchObject({ state: "done", report: { name: "hw" } });
  const url = `https://marks.example.edu/mb/courses/${c.courseId}?assignment=${c.assignmentId}`;
  const made = () => [...c.fake.site.assignments.values()];
  expect(made()).toMatchObject([
    { points_possible: 10, description: expect.stringContaining(url) },
  ]);
  expect((await c.status()).assignments).toMatchObject([{ link: { seen: { id: made()[0]?.id } } }]);
  await unlinkAssignment(c.instructor, c.assignmentId);
  await c.run({ ...request, toolUrl: "https://hub.example.edu/lti/launch" });
  expect(JSON.stringify(made()[1])).toContain("https://hub.example.edu/lti/launch");
});

test("an hourly sync runs once when due, and only those that changed something are kept", async () => {
  const c = await connectedClass(startMoodle);
  c.enrolThere("Ada B");
  await setHourlySync(c.instructor, { courseId: c.courseId, hourly: true });
  await queueHourlySyncs();
  expect((await c.status()).jobs).toEqual([]);
  for (let hour = 0; hour < 3; hour++) {
    await db()
      .update(lmsConnections)
      .set({ nextSyncAt: new Date(0) })
      .where(eq(lmsConnections.courseId, c.courseId));
    await Promise.all([queueHourlySyncs(), queueHourlySyncs()]);
    await runLmsJobs();
  }
  const done = { who: "Hourly sync", state: "done" };
  expect((await c.status()).jobs).toMatchObject([done, done]);
  expect(await c.person("Ada B")).toBeDefined();
});
