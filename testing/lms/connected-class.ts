import { eq } from "drizzle-orm";
import { expect, onTestFinished } from "vitest";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { enrolments } from "@/db/schema";
import { requireAssignment } from "@/lib/auth/access";
import { loadOwnTerms } from "@/lib/deadlines/load-terms";
import { setTerms } from "@/lib/deadlines/set-terms";
import type { RequestOf } from "@/lib/lms/jobs/requests";
import { linkAssignment } from "@/lib/lms/links/link-assignment";
import { getLmsStatus } from "@/lib/lms/status/get-status";
import { newAssignment } from "../course";
import { ESSAY_SOURCE } from "../course-files";
import { connectTo } from "./connect";
import type { FakeLms } from "./fake-lms";

export const may = (day: number) => new Date(Date.UTC(2099, 4, day, 12));

/** A course with the assignment `hw`, connected to a new site that closes with the test. */
export async function connectedClass<Fake extends FakeLms>(start: () => Promise<Fake>) {
  const [fake, hw] = await Promise.all([start(), newAssignment(ESSAY_SOURCE)]);
  onTestFinished(fake.close);
  const { instructor, courseId, assignmentId } = hw;
  const lms = await connectTo(fake, hw);

  const roster = () => db().select().from(enrolments).where(eq(enrolments.courseId, courseId));
  const person = async (name: string) => only((await roster()).filter((one) => one.name === name));

  /** Gives the report, with what is not unchanged as "outcome about". */
  async function sync(options: Omit<RequestOf<"sync">, "kind"> = {}) {
    const { state, failure, report } = await lms.run({ kind: "sync", ...options });
    expect({ state, failure }).toEqual({ state: "done", failure: null });
    const news = report?.lines.filter(({ outcome }) => outcome !== "unchanged");
    return { ...report, news: news?.map(({ outcome, about }) => `${outcome} ${about}`).sort() };
  }

  return {
    ...{ ...hw, ...lms, fake, roster, person, sync },
    status: () => getLmsStatus(instructor, courseId),
    enrolThere: (name: string, section?: string) =>
      fake.enrol({ name, section, email: `${name.split(" ")[0]?.toLowerCase()}@example.edu` }),
    link: (lmsAssignmentId: string, options = {}) =>
      linkAssignment(instructor, { assignmentId, lmsAssignmentId, ...options }),
    async termsOf(name: string) {
      const { assignment } = await requireAssignment(instructor, assignmentId, "instructor");
      return loadOwnTerms(db(), assignment, (await person(name)).id);
    },
    async grant(name: string, change: Parameters<typeof setTerms>[1]["change"]) {
      await setTerms(instructor, { assignmentId, enrolmentIds: [(await person(name)).id], change });
    },
  };
}
