import { randomUUID } from "node:crypto";
import { beforeAll, describe, expect, test } from "vitest";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { invitations, signInLinks } from "@/db/schema";
import { uploadSource } from "@/lib/assignments/upload-source";
import { createCourse } from "@/lib/courses/create-course";
import { importRoster } from "@/lib/courses/import-roster";
import { listCourses } from "@/lib/courses/list-courses";
import { getFeedback, listFeedback } from "@/lib/feedback/get-feedback";
import { releaseFeedback } from "@/lib/feedback/release-feedback";
import { addSubmission } from "@/lib/submissions/add-submission";
import { withdrawAttempt } from "@/lib/submissions/withdraw-attempt";
import { newAssignment, newCourse, newUser, tokenOf } from "@/testing/course";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { everythingStored, withDatabase } from "@/testing/database";
import { useCases } from "@/testing/use-cases/all";
import type { UseCase } from "@/testing/use-cases/case";
import { acceptInvitation, describeInvitation, register } from "./accept-invitation";
import { updateAccount } from "./account";
import { type Actor, findActor, operator } from "./actor";
import { createSignInLink, ensureAdministrator } from "./create-sign-in-link";
import { invitePerson, withdrawAccess } from "./invite";
import { signInWithLink, signInWithPassword } from "./sign-in";

withDatabase();

const NOT_FOUND = { code: "not_found" };

async function markedCourse() {
  const hw = await newAssignment(ESSAY_SOURCE);
  const author = await hw.join("Ines Varga");
  await hw.handIn("Ines Varga", { "hw.ipynb": essay("Two bulges.") });
  await hw.mark("Ines Varga", "why", 7, "Nearly.");
  const ids = {
    courseId: hw.courseId,
    assignmentId: hw.assignmentId,
    enrolmentId: author.enrolmentId,
    submissionId: (await hw.workOf("Ines Varga")).id,
    uploadId: only(await hw.upload({ "hw.ipynb": essay("Another.") })),
  };
  return { hw, author, ids };
}

async function expectAnswers(actor: Actor, cases: UseCase[], expected: string) {
  const answers = await Array.fromAsync(cases, async ({ name, call }) => [
    name,
    await call(actor).then(
      () => "allowed",
      (error) => error.code ?? error,
    ),
  ]);
  expect(answers).toEqual(cases.map(({ name }) => [name, expected]));
}

describe("in a course with released feedback", () => {
  let course: Awaited<ReturnType<typeof markedCourse>>;
  beforeAll(async () => {
    course = await markedCourse();
    await releaseFeedback(course.hw.instructor, { ...course.ids, released: true });
  });
  const casesFor = (...roles: string[]) =>
    useCases(course.ids).filter(({ least }) => roles.includes(least));

  test.each<[string, () => Promise<Actor>]>([
    ["an outsider", () => newUser("Otto")],
    ["another course's instructor", async () => (await newCourse()).instructor],
    ["a classmate", () => course.hw.join("Kofi Addo")],
    [
      "another organisation's administrator",
      async () => ({ ...(await operator()), organisationId: randomUUID() }),
    ],
  ])("%s finds nothing and changes nothing", async (_, find) => {
    const actor = await find();
    const before = await everythingStored();
    await expectAnswers(actor, useCases(course.ids), "not_found");
    expect(await everythingStored()).toEqual(before);
  });

  test("a student reaches their own feedback and nothing else", async () => {
    await expectAnswers(course.author, casesFor("student"), "allowed");
    await expectAnswers(course.author, casesFor("marker", "instructor"), "not_found");
  });

  test("a marker marks and reads, but does not run the course", async () => {
    const marker = await course.hw.join("Mei Sato", "marker");
    await expectAnswers(marker, casesFor("instructor"), "forbidden");
    await expectAnswers(marker, casesFor("student", "marker"), "allowed");
  });

  test("another course's upload and enrolment ids are of no use in one's own", async () => {
    const { hw, ids } = await markedCourse();
    const { uploadId, enrolmentId } = course.ids;
    const stolen = { ...ids, uploadId, uploadIds: [uploadId], preview: false };
    const stranger = { ...ids, enrolmentId, uploadIds: [ids.uploadId] };
    for (const call of [
      () => uploadSource(hw.instructor, stolen),
      () => importRoster(hw.instructor, stolen),
      () => addSubmission(hw.instructor, stolen),
      () => hw.importFiles({}, { uploadIds: [uploadId] }),
      () => addSubmission(hw.instructor, stranger),
      () => withdrawAttempt(hw.instructor, { ...stranger, number: 1, withdrawn: true }),
      () => getFeedback(hw.instructor, stranger),
      async () => getFeedback(await operator(), stranger),
    ]) {
      await expect(call()).rejects.toMatchObject(NOT_FOUND);
    }
    const choices = { "x.ipynb": `student:${enrolmentId}` };
    const { lines } = await hw.importFiles({ "x.ipynb": essay("Whose?") }, { choices });
    expect(lines).toMatchObject([{ outcome: "unmatched" }]);
  });

  test("people list only their own courses, and only instructors make more", async () => {
    expect(await listCourses(course.author)).toMatchObject([
      { id: course.ids.courseId, role: "student" },
    ]);
    expect(await listCourses(await newUser("Otto"))).toEqual([]);
    const details = { code: "next", title: "Next", timeZone: "UTC" };
    await expect(createCourse(course.author, details)).rejects.toMatchObject({ code: "forbidden" });
    await createCourse(course.hw.instructor, details);
    expect(await listCourses(course.hw.instructor)).toHaveLength(2);
  });
});

test("marks are invisible until feedback is released, and again once that is undone", async () => {
  const { hw, author, ids } = await markedCourse();
  async function expectHidden() {
    await expect(getFeedback(author, ids)).rejects.toMatchObject(NOT_FOUND);
    expect(await listFeedback(author, ids.enrolmentId)).toMatchObject([
      { handedIn: true, mark: null },
    ]);
  }
  await expectHidden();
  expect(await getFeedback(hw.instructor, ids)).toMatchObject({ isPreview: true, released: false });
  await releaseFeedback(hw.instructor, { ...ids, released: true });
  expect((await getFeedback(author, ids)).feedback).toMatchObject({
    total: 7,
    questions: [{ comment: "Nearly." }],
  });
  expect(await listFeedback(author, ids.enrolmentId)).toMatchObject([
    { mark: { total: 7, max: 10 } },
  ]);
  await releaseFeedback(hw.instructor, { ...ids, released: false });
  await expectHidden();
});

describe("links", () => {
  async function invited() {
    const course = await newCourse();
    const enrolmentId = await course.enrol("Ines Varga");
    const invite = async () => tokenOf(await invitePerson(course.instructor, enrolmentId));
    return { ...course, enrolmentId, invite, token: await invite() };
  }
  const past = { expiresAt: new Date(Date.now() - 1000) };

  test("an invitation lets one person in, even when two use it at once", async () => {
    const { token, invite, instructor, enrolmentId } = await invited();
    const spare = await invite();
    const rivals = [await newUser("One"), await newUser("Two")];
    const tries = await Promise.allSettled(rivals.map((actor) => acceptInvitation(actor, token)));
    expect(tries.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
    await withdrawAccess(instructor, enrolmentId);
    for (const actor of rivals) {
      expect(await listCourses(actor)).toEqual([]);
      await expect(acceptInvitation(actor, spare)).rejects.toMatchObject(NOT_FOUND);
    }
  });

  test("an invitation expires, and is not for somebody already in the course", async () => {
    const { token, instructor } = await invited();
    await expect(acceptInvitation(instructor, token)).rejects.toMatchObject({ code: "conflict" });
    expect(await describeInvitation(token)).toMatchObject({ name: "Ines Varga", role: "student" });
    await db().update(invitations).set(past);
    expect(await describeInvitation(token)).toBeUndefined();
    await expect(acceptInvitation(await newUser("Late"), token)).rejects.toMatchObject(NOT_FOUND);
  });

  test("an invitation makes an account but never takes one over", async () => {
    const account = { name: "Ines", login: "ines@example.edu", password: "spring tide 42" };
    await register({ ...account, token: (await invited()).token });
    const takeOver = { ...account, password: "another password", token: (await invited()).token };
    await expect(register(takeOver)).rejects.toMatchObject({ code: "conflict" });
    expect(await signInWithPassword(takeOver)).toBeUndefined();
    const actor = only(
      [await findActor((await signInWithPassword(account)) ?? "")].filter(
        (found) => found !== undefined,
      ),
    );
    expect(actor).toMatchObject({ name: "Ines", isAdmin: false });
    const change = {
      name: "Ines",
      currentPassword: "a wrong guess",
      newPassword: "neap tide 4242",
    };
    await expect(updateAccount(actor, change)).rejects.toThrow("not your current password");
  });

  test("a sign-in link works once, until it is replaced or expires", async () => {
    const admin = await operator();
    await ensureAdministrator(admin);
    expect(await signInWithPassword({ login: "admin", password: "" })).toBeUndefined();
    const link = async () => ({
      token: tokenOf([{ path: await createSignInLink(admin, "admin") }]),
    });
    const [replaced, fresh] = [await link(), await link()];
    expect(await signInWithLink(replaced)).toBeUndefined();
    expect(await findActor((await signInWithLink(fresh)) ?? "")).toMatchObject({ isAdmin: true });
    expect(await signInWithLink(fresh)).toBeUndefined();
    const late = await link();
    await db().update(signInLinks).set(past);
    expect(await signInWithLink(late)).toBeUndefined();
    const { instructor } = await newCourse();
    await expect(createSignInLink(instructor, "admin")).rejects.toMatchObject({
      code: "forbidden",
    });
  });
});
