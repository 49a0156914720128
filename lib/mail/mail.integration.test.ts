import { eq } from "drizzle-orm";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { db } from "@/db/client";
import { enrolments, users, versions } from "@/db/schema";
import { replaceSharedValue } from "@/db/shared-values";
import { setPublished } from "@/lib/assignments/publish";
import { updateCourse } from "@/lib/courses/update-course";
import { releaseFeedback } from "@/lib/feedback/release-feedback";
import { settings } from "@/lib/settings";
import { newAssignment } from "@/testing/course";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { inHours, setRules, studentIn } from "@/testing/hand-in";
import { rethrow, scheduleOf } from "@/testing/schedule";
import { startSmtp } from "@/testing/smtp";
import { mailChore } from "./chore";
import { fillOutbox, mailBegan } from "./fill-outbox";
import { sendOutbox } from "./send-outbox";
import { setCourseMail, setMail } from "./switches";
import { checkMail } from "./transport";

withDatabase();

let server: Awaited<ReturnType<typeof startSmtp>>;
const sendTo = (url: string) => vi.stubEnv("MARKBOOK_SMTP_URL", url);

beforeAll(async () => {
  server = await startSmtp();
  sendTo(`smtp://${server.address}?tls=off`);
  vi.stubEnv("MARKBOOK_MAIL_FROM", "Markbook <marks@example.edu>");
  vi.stubEnv("MARKBOOK_URL", "https://marks.example.edu/book");
  await mailBegan();
});
afterAll(() => server.close());

async function mailingClass() {
  const hw = await newAssignment(ESSAY_SOURCE);
  const { instructor, courseId, assignmentId } = hw;
  const ada = studentIn(hw, await hw.join("Ada Byron"));
  const bo = studentIn(hw, await hw.join("Bo Lind"));
  await setCourseMail(instructor, { courseId, on: true });
  onTestFinished(async () => {
    await setMail(instructor, { assignmentId, on: false });
    await fillOutbox(assignmentId);
  });
  const publish = () =>
    setPublished(instructor, { assignmentId, published: true, gradeOnArrival: false });

  /** Two workers' turns, so many hours from now. Gives who was told what. */
  async function post(hours = 0): Promise<string[]> {
    const [clock, { smtp }] = [() => inHours(hours).getTime(), settings()];
    if (!smtp) throw new Error("There is no mail server.");
    server.received.length = 0;
    await Promise.all([1, 2].map(() => fillOutbox(assignmentId, clock())));
    await Promise.all([1, 2].map(() => sendOutbox(smtp, clock)));
    const told = server.received.map(
      ({ to, subject }) => `${to.join().split(/\W/)[0]}: ${subject.replace(/^\[.*?\] /, "")}`,
    );
    return told.sort();
  }
  return { hw, ada, bo, publish, post, mail: async () => (await scheduleOf(hw).page()).mail };
}

test("each notice goes once, to whom it concerns, and holds no mark", async () => {
  const { hw, ada, bo, publish, post } = await mailingClass();
  const { instructor, assignmentId } = hw;
  await setRules(hw, { dueAt: inHours(30) });
  await publish();
  expect(await post()).toEqual(["ada: hw is open", "bo: hw is open"]);
  expect(await post()).toEqual([]);

  await ada.handIn({ "hw.ipynb": essay("Bulges.") }, inHours(-3));
  expect(await post()).toEqual(["ada: Receipt for hw"]);
  const { attempts } = await ada.page();
  expect(server.received[0]?.body).toContain(`${attempts[0]?.files[0]?.sha256}  hw.ipynb`);
  expect(server.received[0]?.body).toContain(
    `https://marks.example.edu/book/courses/${hw.courseId}/students/${ada.whose.enrolmentId}/`,
  );
  expect(await post(7)).toEqual(["bo: hw is due soon"]);

  await bo.setTerms({ extendedDueAt: inHours(90) });
  expect(await post()).toEqual(["bo: More time for hw"]);
  await setRules(hw, { dueAt: new Date() });
  await scheduleOf(hw).save({ enabled: true });
  await scheduleOf(hw).run(1);
  expect(await post(0.01)).toEqual([]);
  await scheduleOf(hw).finishRuns();
  expect(await post(0.01)).toEqual(["orla: hw needs marking"]);

  await bo.handIn({ "hw.ipynb": essay("The Moon.") });
  await hw.mark("Bo Lind", "why", 2);
  await hw.mark("Ada Byron", "why", 7.25);
  await releaseFeedback(instructor, { assignmentId, released: true, afterDeadline: true });
  expect(await post(0.01)).toEqual(["ada: Feedback on hw is ready", "bo: Receipt for hw"]);
  expect(JSON.stringify(server.received)).not.toContain("7.25");
  await hw.mark("Ada Byron", "why", 8);
  await hw.mark("Ada Byron", "why", 8.75);
  expect(await post(0.01)).toEqual([]);
  expect(await post(1)).toEqual(["ada: Feedback on hw has changed"]);
  expect(JSON.stringify(server.received)).not.toContain("8.75");
  expect(await post(2)).toEqual([]);
});

test("there is no old news after downtime or a first setting up, and none for the demo", async () => {
  const { hw, publish, post } = await mailingClass();
  await publish();
  expect(await post(25)).toEqual([]);
  const began = await mailBegan();
  await replaceSharedValue("mail-began", String(Date.now() + 1));
  expect(await post(1)).toEqual([]);
  await replaceSharedValue("mail-began", String(began));
  const setOrigin = (origin: "demo" | "upload") =>
    db().update(versions).set({ origin }).where(eq(versions.assignmentId, hw.assignmentId));
  await setOrigin("demo");
  expect(await post()).toEqual([]);
  await setOrigin("upload");
  await mailChore(rethrow)();
  expect(server.received).toHaveLength(2);
});

test("a busy mailbox is tried again while the news holds, and a refusal is final", async () => {
  const { hw, publish, post, mail, ada } = await mailingClass();
  await hw.enrol("Cy Reed");
  const students = await hw.rows();
  const [adas = "", bos = "", cys = ""] = students.map(({ student }) => student.email ?? "");
  onTestFinished(() => server.refusals.clear());
  server.refusals.set(adas, 451).set(bos, 451).set(cys, 550);
  await publish();
  expect(await post()).toEqual([]);
  expect(await mail()).toMatchObject({ sent: 0, waiting: 2, refused: 1 });
  expect((await mail()).failure).toMatch(/451 Not for the address/);
  server.refusals.clear();
  expect(await post()).toEqual([]);
  await ada.handIn({ "hw.ipynb": essay("Bulges.") });
  expect(await post(0.1)).toEqual(["ada: Receipt for hw", "bo: hw is open"]);
});

test("instructors hear once of a step that keeps failing", async () => {
  const { hw, post } = await mailingClass();
  // As for whoever made the course.
  await db()
    .update(enrolments)
    .set({ email: null })
    .where(eq(enrolments.id, hw.instructor.enrolmentId));
  await db()
    .update(users)
    .set({ login: "quill@example.edu" })
    .where(eq(users.id, hw.instructor.userId ?? ""));
  const problems = [{ severity: "error" as const, message: "A test fails." }];
  await db().update(versions).set({ problems }).where(eq(versions.assignmentId, hw.assignmentId));
  await setRules(hw, { opensAt: inHours(-1) });
  await scheduleOf(hw).save({ enabled: true });
  const told = await Array.fromAsync([0, 1, 2, 3], async (hours) => {
    await scheduleOf(hw).run(hours * 60);
    return post(hours);
  });
  expect(told).toEqual([[], [], ["quill: The schedule of hw has a failed step"], []]);
});

test("names and titles stay text, and an address stays one", async () => {
  const { hw, ada, bo, publish, post } = await mailingClass();
  const { instructor, courseId } = hw;
  await updateCourse(instructor, {
    courseId,
    title: "Tides\r\nBcc: b@example.edu",
    timeZone: "UTC",
  });
  const set = ({ whose }: typeof ada, to: { name?: string; email?: string }) =>
    db().update(enrolments).set(to).where(eq(enrolments.id, whose.enrolmentId));
  await set(ada, { name: 'Ada" <c@example.edu>,\r\nBcc: d@example.edu' });
  await set(bo, { email: "bo@example.edu, e@example.edu" });
  await publish();
  expect(await post()).toEqual(["ada: hw is open"]);
  expect(server.received[0]?.to).toHaveLength(1);
  expect(server.received[0]?.headers).not.toMatch(/^Bcc/m);
});

test("doctor signs in, insists on a trusted certificate, and never shows the password", async () => {
  onTestFinished(() => void sendTo(`smtp://${server.address}?tls=off`));
  const logins: unknown[] = [];
  const guarded = await startSmtp({
    allowInsecureAuth: true,
    onAuth({ password }, _, done) {
      logins.push(password);
      if (password === "right") done(null, { user: "me" });
      else done(new Error(`${password} is wrong`));
    },
  });
  const plain = await startSmtp({ disabledCommands: ["STARTTLS"] });
  const secure = await startSmtp({ secure: true });
  for (const each of [guarded, plain, secure]) onTestFinished(each.close);
  const check = (url: string) => sendTo(url) && checkMail().catch((error) => error.message);

  expect(await check(`smtp://me:hush@${guarded.address}`)).toMatch(/certificate/);
  expect(await check(`smtp://me:hush@${plain.address}`)).toMatch(/STARTTLS/);
  expect(await check(`smtps://me:hush@${secure.address}`)).toMatch(/certificate/);
  expect(logins).toEqual([]);
  expect(await check(`smtp://me:hush@${guarded.address}?tls=off`)).toMatch(/535 … is wrong$/);
  expect(await check(`smtp://me:right@${guarded.address}?tls=off`)).toMatch(/^reached 127/);
});
