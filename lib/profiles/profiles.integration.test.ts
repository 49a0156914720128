import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { getPipeline } from "@/lib/assignments/get-pipelines";
import { updateSettings } from "@/lib/assignments/update-settings";
import { type Actor, operator } from "@/lib/auth/actor";
import { autograde } from "@/lib/grading/autograde";
import { getQueueStatus } from "@/lib/jobs/get-queue-status";
import { retryFailures } from "@/lib/jobs/recent-failures";
import { getRunLogs } from "@/lib/submissions/get-submission";
import { commandLine } from "@/testing/cli";
import { newAssignment, newCourse } from "@/testing/course";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { everythingStored, withDatabase } from "@/testing/database";
import { newProfile, profileFields } from "@/testing/profiles";
import { DEFAULT_SETTINGS } from "@/testing/use-cases/course";
import { getCatalogue } from "./get-catalogue";
import { deleteGroup, saveGroup } from "./groups";
import { listProfileChoices, pickProfile } from "./pick-profile";
import { deleteProfile, saveProfile } from "./save-profile";

withDatabase();
const { markbook } = commandLine(".", {});

async function groupOf({ userId }: Actor, name: string) {
  const found = await db()
    .select()
    .from(users)
    .where(eq(users.id, userId ?? ""));
  const logins = found.map(({ login }) => login);
  return (await saveGroup(await operator(), { name, logins })).groupId;
}

test("only an administrator sees or changes profiles, groups and the queue", async () => {
  const { instructor, assignmentId } = await newAssignment(ESSAY_SOURCE);
  const [profile, groupId] = [await newProfile(), await groupOf(instructor, "Tutors")];
  const before = await everythingStored();
  const answers = await Promise.allSettled([
    getCatalogue(instructor),
    getQueueStatus(instructor),
    retryFailures(instructor, assignmentId),
    saveProfile(instructor, profileFields()),
    deleteProfile(instructor, profile.id),
    saveGroup(instructor, { name: "Mine", logins: [] }),
    deleteGroup(instructor, groupId),
  ]);
  expect(answers).toMatchObject(answers.map(() => ({ reason: { code: "not_found" } })));
  expect(await everythingStored()).toEqual(before);
});

test("a taken name and an unknown member are refused, and change nothing", async () => {
  const admin = await operator();
  const [first, second] = [await newProfile(), await newProfile()];
  const id = await groupOf((await newCourse()).instructor, "Chemists");
  const before = await everythingStored();
  await expect(second.edit({ name: first.name })).rejects.toThrow("already a profile named");
  await expect(saveGroup(admin, { name: "Chemists", logins: [] })).rejects.toThrow(
    "already a group",
  );
  await expect(saveGroup(admin, { id, name: "Renamed", logins: ["zed"] })).rejects.toThrow(
    "Nobody signs in as zed",
  );
  expect(await everythingStored()).toEqual(before);
});

test("a limited profile is for its courses and for the instructors in its groups", async () => {
  const [listed, other] = [await newCourse(), await newAssignment(ESSAY_SOURCE)];
  const member = await other.join("Mei Sato", "instructor");
  const groupId = await groupOf(member, "Physicists");
  const audience = { restricted: true, courseIds: [listed.courseId], groupIds: [groupId] };
  const { id, name } = await newProfile(audience);
  const isOffered = async (actor: Actor, { courseId }: { courseId: string }) =>
    (await listProfileChoices(actor, courseId)).some((choice) => choice.id === id);
  expect(await isOffered(listed.instructor, listed)).toBe(true);
  expect([await isOffered(member, other), await isOffered(other.instructor, other)]).toEqual([
    true,
    false,
  ]);

  const { assignmentId, instructor: colleague } = other;
  const settings = {
    ...DEFAULT_SETTINGS,
    notebookSeconds: 90,
    memoryMb: 512,
    assignmentId,
    profileId: id,
  };
  await expect(updateSettings(colleague, settings)).rejects.toThrow("not open to you");
  await expect(pickProfile(colleague, assignmentId, name)).rejects.toThrow("No profile");
  await pickProfile(member, assignmentId, name);
  await updateSettings(colleague, settings);
  const standing = async () => (await getPipeline(member, assignmentId)).execution;
  expect(await standing()).toMatchObject({ profile: { id }, refusal: null });

  await deleteGroup(await operator(), groupId);
  expect(await isOffered(member, other)).toBe(false);
  expect((await standing()).refusal).toContain("no longer open");
});

test("a profile's limits become the assignment's, and are their ceiling", async () => {
  const { instructor, assignmentId } = await newAssignment(ESSAY_SOURCE);
  const profile = await newProfile({ cellSeconds: 60, notebookSeconds: 200, memoryMb: 1024 });
  const limits = async () => {
    const { settings } = await getPipeline(instructor, assignmentId);
    return [settings.cellSeconds, settings.notebookSeconds, settings.memoryMb];
  };
  await pickProfile(instructor, assignmentId, profile.name);
  expect(await limits()).toEqual([60, 200, 1024]);
  await expect(updateSettings(instructor, { ...DEFAULT_SETTINGS, assignmentId })).rejects.toThrow(
    "allows at most 200 s a notebook and 1024 MB",
  );
  await expect(autograde(instructor, { assignmentId, cellSeconds: 61 })).rejects.toThrow(
    "60 s a cell",
  );
  const lowered = { cellSeconds: 10, notebookSeconds: 200, memoryMb: 800 };
  await updateSettings(instructor, { ...DEFAULT_SETTINGS, ...lowered, assignmentId });
  await profile.edit({ cellSeconds: 90, notebookSeconds: 400, memoryMb: 512 });
  expect(await limits()).toEqual([10, 400, 512]);
});

test("a profile is deleted only once no assignment uses it", async () => {
  const admin = await operator();
  const { instructor, assignmentId } = await newAssignment(ESSAY_SOURCE);
  const { id, name } = await newProfile();
  await pickProfile(instructor, assignmentId, name);
  await expect(deleteProfile(admin, id)).rejects.toThrow("is used by hw in");
  await pickProfile(instructor, assignmentId, null);
  await deleteProfile(admin, id);
  expect((await getCatalogue(admin)).profiles.map((each) => each.id)).not.toContain(id);
});

test("waiting work follows an edit to its profile, and says that its pool has no worker", async () => {
  const admin = await operator();
  const hw = await newAssignment(ESSAY_SOURCE);
  const { instructor, assignmentId, courseId } = hw;
  await hw.importFiles({ "ines.ipynb": essay("Two bulges.") }, { autograde: true });
  const profile = await newProfile({ network: true, pool: "gpu" });
  await pickProfile(instructor, assignmentId, profile.name);
  await profile.edit({ network: false, pool: "lab", cpus: 2 });
  expect(await getRunLogs(instructor, (await hw.workOf("ines")).id)).toMatchObject([
    { state: "queued", environment: { network: false }, limits: { cpus: 2, memoryMb: 1024 } },
    { state: "cancelled", environment: { network: true } },
    { state: "cancelled", environment: null },
  ]);

  const message = 'No worker is serving the pool "lab". Start one with: markbook worker --pool lab';
  const { queues, noWorker } = await getQueueStatus(admin);
  const own = queues.filter((line) => line.courseId === courseId);
  expect(own).toMatchObject([{ pool: "lab", waiting: 2, running: 0 }]);
  expect(noWorker).toContain(message);
  expect((await getPipeline(instructor, assignmentId)).execution.noWorker).toBe(message);

  const far = await newProfile({ pool: "far" });
  const command = ["autograde", "hw", "--course", own[0]?.course ?? "", "--profile", far.name];
  expect(await markbook(...command)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('No worker is serving the pool "far"'),
  });
});
