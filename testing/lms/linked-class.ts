import { onTestFinished } from "vitest";
import { db } from "@/db/client";
import { lmsLinks, lmsPeople } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import { type RulesChange, type TermsChange, writeRules, writeTerms } from "@/lib/deadlines/write";
import { providerOf } from "@/lib/integrations/lms/providers";
import { requireConnection } from "@/lib/lms/connection/stored";
import type { RequestOf } from "@/lib/lms/jobs/requests";
import { newAssignment } from "../course";
import { ESSAY_SOURCE, essay, type Files } from "../course-files";
import { person } from "../moodle-class";
import { startCanvas } from "./canvas";
import { connectTo } from "./connect";
import type { FakeLms } from "./fake-lms";
import { startMoodle } from "./moodle";

export const FAKES: [string, () => Promise<FakeLms>][] = [
  ["Moodle", startMoodle],
  ["Canvas", startCanvas],
];

export const MONDAY = new Date("2026-03-02T09:41:07Z");
export const TUESDAY = new Date("2026-03-03T10:15:30Z");

type Posting = Partial<Omit<RequestOf<"post">, "kind" | "assignmentId">>;

/** An essay out of 10, linked to an assignment out of 30. Students go by their names. */
export async function linkedClass<Fake extends FakeLms>(
  start: () => Promise<Fake>,
  names: string[],
  groups?: Record<string, string[]>,
) {
  const lms = await start();
  onTestFinished(() => lms.close());
  const hw = await newAssignment(ESSAY_SOURCE);
  const { instructor, courseId, assignmentId } = hw;
  const jobs = await connectTo(lms, hw);
  const connectionId = (await requireConnection(db(), courseId)).id;
  const people = new Map<string, { enrolmentId: string; lmsUserId: string }>();
  for (const name of names) {
    const lmsUserId = lms.enrol({ name, email: person(name).email });
    const ids = { enrolmentId: await hw.enrol(name), lmsUserId };
    people.set(name, ids);
    await db()
      .insert(lmsPeople)
      .values({ connectionId, ...ids });
  }
  const userOf = (name: string) => people.get(name)?.lmsUserId ?? "";
  const idOf = (name: string) => people.get(name)?.enrolmentId ?? "";
  const members = Object.entries(groups ?? {}).map(([group, all]) => [group, all.map(userOf)]);
  const there = lms.addAssignment({
    ...{ name: "Essay", maxGrade: 30 },
    groups: groups && Object.fromEntries(members),
  });
  const site = providerOf(lms.kind).connect(lms);
  const { assignment: seen } = await site.openAssignment(lms.courseId, there);
  await db().insert(lmsLinks).values({ assignmentId, connectionId, lmsAssignmentId: there, seen });

  return {
    ...{ ...hw, lms, jobs, there, userOf, idOf },
    submit: (name: string, at = MONDAY, files: Files = { "hw.ipynb": essay(`${name} ${+at}`) }) =>
      lms.submit(there, userOf(name), files, at),
    seenBy: (name: string) => lms.seenBy(there, userOf(name)),
    fetch: (autograde = false) => jobs.run({ kind: "fetch", assignmentId, autograde }),
    post: (options: Posting = {}) =>
      jobs.run({ kind: "post", assignmentId, dryRun: false, ...options }),
    setRules: (change: RulesChange) =>
      db().transaction((tx) => writeRules(tx, instructor, assignmentId, change)),
    setTerms: (name: string, change: TermsChange) =>
      db().transaction((tx) =>
        writeTerms(tx, instructor, { assignmentId, enrolmentId: idOf(name) }, change),
      ),
    async current() {
      const { assignment } = await requireAssignment(instructor, assignmentId, "instructor");
      return withCurrentVersion(db(), assignment);
    },
  };
}
