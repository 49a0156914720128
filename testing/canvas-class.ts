import { onTestFinished } from "vitest";
import { canvasAt } from "@/lib/integrations/canvas/provider";
import { startCanvas } from "./lms/canvas";

export const day = (date: number) => new Date(Date.UTC(2026, 2, date, 17));
export const iso = (date: number) => day(date).toISOString();

/** For one test: a site with two students and a lab that was due on day 10, and us as its teacher. */
export async function canvasClass() {
  const fake = await startCanvas();
  onTestFinished(fake.close);
  const ada = fake.enrol({ name: "Ada Okafor", email: "ada@example.edu", section: "A" });
  const bo = fake.enrol({ name: "Bo Chen", email: "bo@example.edu", section: "B" });
  const lab = fake.addAssignment({ name: "Lab", dueAt: day(10), cutoffAt: day(12) });
  const lms = canvasAt({ firstWaitMs: 1 }).connect({ url: fake.url, token: fake.token });
  const open = (id = lab) => lms.openAssignment(fake.courseId, id);
  const writes = () => fake.requests.filter(({ method }) => method !== "GET");
  return { fake, lms, ada, bo, lab, open, writes };
}
