import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { enrolments, users } from "@/db/schema";
import { addSource } from "@/lib/assignments/add-source";
import { setPublished } from "@/lib/assignments/publish";
import { createSignInLink } from "@/lib/auth/create-sign-in-link";
import { writeRules } from "@/lib/deadlines/write";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { storeFiles } from "@/lib/storage/files";
import { baseName } from "@/lib/text/paths";
import { asFile, figure, SOURCE, submittedNotebook } from "../large-course/notebooks";
import { TESTS } from "../large-course/plan";
import type { SeededCourse } from "../large-course/seed";

const HOUR_MS = 3_600_000;

/** Published, due within the hour, and graded on arrival. */
export async function publishLab({ actor, courseId }: SeededCourse): Promise<string> {
  const files = await storeFiles([asFile(SOURCE)]);
  const assignmentId = await db().transaction(async (tx) => {
    const { stored } = await addSource(tx, { courseId, name: "Last lab", files, origin: "upload" });
    assert(stored, "The benchmark's source has errors.");
    await writeRules(tx, actor, stored.assignment.id, { dueAt: new Date(Date.now() + HOUR_MS) });
    return stored.assignment.id;
  });
  await setPublished(actor, { assignmentId, published: true, gradeOnArrival: true });
  return assignmentId;
}

const cookiesOf = (response: Response): string =>
  response.headers
    .getSetCookie()
    .map((cookie) => cookie.split(";")[0])
    .join("; ");

async function signIn(url: string, token: string): Promise<string> {
  const first = await fetch(`${url}api/auth/csrf`);
  const response = await fetch(`${url}api/auth/callback/link`, {
    method: "POST",
    redirect: "manual",
    headers: { cookie: cookiesOf(first) },
    body: new URLSearchParams({ token, csrfToken: (await first.json()).csrfToken }),
  });
  await response.arrayBuffer();
  const cookie = cookiesOf(response);
  assert(cookie.includes("markbook.session"), "A student could not sign in.");
  return cookie;
}

/** As Jupyter saves it, with a figure that is no other student's. */
function notebookOf(name: string, index: number): Buffer<ArrayBuffer> {
  const passed = TESTS.map((_, test) => (index + test) % 5 > 0);
  const notebook = submittedNotebook(passed, name);
  const outputs = notebook.cells.map(({ id }) => (id === "plot" ? [figure()] : undefined));
  return Buffer.from(writeIpynb(notebook, outputs));
}

export type Student = Awaited<ReturnType<typeof signInClass>>[number];

/** Gives everyone on the roster an account, a session and a notebook to hand in. */
export async function signInClass({ actor, courseId }: SeededCourse, url: string) {
  const roster = await db().select().from(enrolments).where(eq(enrolments.courseId, courseId));
  const students = roster.filter(({ role }) => role === "student");
  return Array.fromAsync(students, async ({ id: enrolmentId, name }, index) => {
    const account = { organisationId: actor.organisationId, login: enrolmentId, name };
    const user = only(await db().insert(users).values(account).returning());
    await db().update(enrolments).set({ userId: user.id }).where(eq(enrolments.id, enrolmentId));
    const cookie = await signIn(url, baseName(await createSignInLink(actor, user.login)));
    const bytes = notebookOf(name, index);
    return { enrolmentId, cookie, bytes, sha256: createHash("sha256").update(bytes).digest("hex") };
  });
}
