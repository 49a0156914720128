import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { siteForTest } from "@/testing/lms/moodle/each-test";
import { moodle } from "./provider";

const INVALID = { exception: "invalid_parameter_exception", errorcode: "invalidparameter" };

/** A site that knows no capabilities, tells no groups and sends files without headers. */
async function bareSite() {
  const { site, ...people } = await siteForTest();
  site.settings.without = ["mod_assign_set_user_flags"];
  site.intercept(({ name, params }, pass) => {
    if (params.capabilities) return { body: JSON.stringify({ ...INVALID, message: "Invalid." }) };
    const { body } = pass();
    if (name !== "mod_assign_list_participants") return { body };
    const rows: { id: number }[] = JSON.parse(String(body));
    return { body: JSON.stringify(rows.map(({ id }) => ({ id }))) };
  });
  const lms = moodle.connect(site);
  return { site, ...people, lms, open: (id: string) => lms.openAssignment(site.courseId, id) };
}

test("a site without the extras gives its courses and a group's work", async () => {
  const { site, ada, bo, lms, open } = await bareSite();
  expect(await lms.listCourses()).toMatchObject([{ id: site.courseId }]);
  const id = site.addAssignment({ name: "Tides", groups: { Gulls: [ada, bo] } });
  const content = '{"error": "mine"}';
  site.submit(id, ada, { "log.json": content });
  const opened = await open(id);
  const [work] = await opened.listSubmissions();
  expect(work?.userIds).toEqual([ada, bo]);
  const file = work?.files[0] ?? expect.fail("No file.");
  expect(String(await buffer(opened.download(file)))).toBe(content);
});

test("there a later job releases a grade, unless it was saved again since it was sent", async () => {
  const { site, ada, open } = await bareSite();
  const id = site.addAssignment({ name: "Tides", workflow: true });
  site.submit(id, ada, { "hw.py": "a" });
  const outgoing = { userId: ada, grade: 7, comment: { text: "Good.", html: "<p>Good.</p>" } };
  await (await open(id)).sendGrade(outgoing);
  async function release(sentAt: string) {
    const job = await open(id);
    await job.checkGrade({ ...outgoing, sentAt });
    await job.revealGrades([ada]);
  }
  await expect(release("2020-01-01T00:00:00Z")).rejects.toThrow("could erase a comment");
  await release(new Date().toISOString());
  expect(site.seenBy(id, ada)).toMatchObject({ grade: 7, comments: ["Good."] });
});
