import { onTestFinished } from "vitest";
import { startMoodle } from ".";

/** A site for one test, with two invented students. */
export async function siteForTest() {
  const site = await startMoodle();
  onTestFinished(() => site.close());
  const ada = site.enrol({ name: "Ada Marsh", email: "ada@example.edu", section: "Mon & Tue" });
  const bo = site.enrol({ name: "Bo Reed", email: "bo@example.edu" });
  const count = (name: string) => site.requests.filter((request) => request.name === name).length;
  return { site, ada, bo, count };
}
