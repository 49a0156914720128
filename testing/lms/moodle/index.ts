import type { FakeLms } from "../fake-lms";
import { assignmentControls } from "./assignments";
import { addUser, peopleControls } from "./people";
import { issueToken } from "./scripts";
import { serve } from "./server";
import { COURSE, Site } from "./state";

/** Moodle 4.5's web services on loopback, with one course and its teacher. */
export async function startMoodle() {
  const site = new Site();
  const server = await serve(site);
  const teacher = addUser(site, {
    name: "Tess Teacher",
    email: "tess@example.edu",
    role: "editingteacher",
  });
  const moodle = {
    kind: "moodle" as const,
    url: site.url,
    token: issueToken(site, teacher),
    courseId: String(COURSE.id),
    teacherId: String(teacher.id),
    /** The administrator's, to change in place. */
    settings: site.settings,
    ...server,
    ...peopleControls(site),
    ...assignmentControls(site, teacher),
    renewToken(): string {
      site.tokens.delete(moodle.token);
      moodle.token = issueToken(site, teacher);
      return moodle.token;
    },
    breakAfter(grades: number): void {
      site.gradesLeft = grades;
    },
    mend(): void {
      site.gradesLeft = Number.POSITIVE_INFINITY;
    },
  };
  return moodle satisfies FakeLms;
}

export type FakeMoodle = Awaited<ReturnType<typeof startMoodle>>;
