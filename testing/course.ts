import { randomUUID } from "node:crypto";
import { Readable } from "node:stream";
import { vi } from "vitest";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { type Role, users } from "@/db/schema";
import { getProgress } from "@/lib/assignments/get-pipelines";
import { listAssignments } from "@/lib/assignments/list-assignments";
import { uploadSource } from "@/lib/assignments/upload-source";
import { acceptInvitation } from "@/lib/auth/accept-invitation";
import { type Actor, operator } from "@/lib/auth/actor";
import { invitePerson } from "@/lib/auth/invite";
import { createCourse } from "@/lib/courses/create-course";
import { addPerson } from "@/lib/courses/people";
import { receiveUpload } from "@/lib/courses/uploads";
import { getMarkSheet } from "@/lib/grading/get-mark-sheet";
import { saveMark } from "@/lib/grading/save-mark";
import { addSubmission } from "@/lib/submissions/add-submission";
import { importSubmissions, importSubmissionsInput } from "@/lib/submissions/import-submissions";
import { listSubmissions } from "@/lib/submissions/list-submissions";
import { baseName } from "@/lib/text/paths";
import type { Files } from "./course-files";
import { person } from "./moodle-class";

export async function newUser(name: string): Promise<Actor> {
  const { organisationId } = await operator();
  const values = { organisationId, name, login: randomUUID() };
  const { id } = only(await db().insert(users).values(values).returning());
  return { userId: id, organisationId, name, isAdmin: false };
}

export const tokenOf = (links: { path: string }[]): string => baseName(only(links).path);

/** A course of its own, with an instructor who is no administrator. */
export async function newCourse(timeZone = "UTC") {
  const admin = await operator();
  const details = { code: randomUUID(), title: "Coastal Physics", timeZone };
  const { courseId } = await createCourse(admin, details);

  async function enrol(name: string, role: Role = "student"): Promise<string> {
    const { email } = person(name);
    return (await addPerson(admin, { courseId, name, email, role })).enrolmentId;
  }

  async function join(name: string, role: Role = "student") {
    const [enrolmentId, actor] = [await enrol(name, role), await newUser(name)];
    await acceptInvitation(actor, tokenOf(await invitePerson(admin, enrolmentId)));
    return { ...actor, enrolmentId };
  }

  const instructor = await join("Orla Quill", "instructor");

  const upload = (files: Files): Promise<string[]> =>
    Array.fromAsync(Object.entries(files), async ([path, text]) => {
      const content = Readable.from([Buffer.from(text)]);
      return (await receiveUpload(instructor, { courseId, path, content })).id;
    });

  const drop = async (files: Files, options: { name?: string; preview?: boolean } = {}) =>
    uploadSource(instructor, {
      courseId,
      uploadIds: await upload(files),
      preview: false,
      ...options,
    });

  return { courseId, instructor, enrol, join, upload, drop };
}

export type TestCourse = Awaited<ReturnType<typeof newCourse>>;
export type TestAssignment = Awaited<ReturnType<typeof assignmentIn>>;

/** What staff do with one stored assignment. Students are named as the roster names them. */
export async function assignmentIn(course: TestCourse, name: string) {
  const { instructor, courseId, upload } = course;
  const listed = await listAssignments(instructor, courseId);
  const assignmentId = only(listed.filter((assignment) => assignment.name === name)).id;
  const rows = async () => (await listSubmissions(instructor, assignmentId)).rows;
  const rowOf = async (who: string) =>
    only((await rows()).filter(({ student }) => student.name === who));

  async function workOf(who: string) {
    const { submission } = await rowOf(who);
    if (!submission) throw new Error(`${who} has handed nothing in.`);
    return submission;
  }

  async function importFiles(files: Files, options: object = {}) {
    const given = {
      assignmentId,
      uploadIds: await upload(files),
      preview: false,
      autograde: false,
    };
    return importSubmissions(instructor, importSubmissionsInput.parse({ ...given, ...options }));
  }

  async function handIn(who: string, files: Files) {
    const enrolmentId = (await rowOf(who)).student.id;
    return addSubmission(instructor, { assignmentId, enrolmentId, uploadIds: await upload(files) });
  }

  async function mark(who: string, questionId: string, points: number | null, comment = "") {
    const submissionId = (await workOf(who)).id;
    const sheet = await getMarkSheet(instructor, submissionId);
    const question = sheet.questions.find(({ id }) => id === questionId);
    const { revision } = question?.mark ?? sheet.overall;
    return saveMark(instructor, { submissionId, questionId, points, comment, revision });
  }

  /** Waits for a worker to finish whatever is queued. */
  async function settle(): Promise<void> {
    const isIdle = async () => {
      const { validating, batch } = await getProgress(instructor, assignmentId);
      return !validating && !batch;
    };
    await vi.waitUntil(isIdle, { timeout: 170_000, interval: 100 });
  }

  return { ...course, assignmentId, rows, rowOf, workOf, importFiles, handIn, mark, settle };
}

/** An assignment named `hw` in a new course. */
export async function newAssignment(source: Files, timeZone?: string): Promise<TestAssignment> {
  const course = await newCourse(timeZone);
  await course.drop(source, { name: "hw" });
  return assignmentIn(course, "hw");
}
