import { and, eq, inArray } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { only } from "@/db/rows";
import { assignments, courses, groups, profileCourses, profileGroups, profiles } from "@/db/schema";
import { notFound, requireAdmin } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import type { Limits } from "@/lib/execution/types";
import { applyProfile } from "./apply-profile";
import { type Profile, termsOf } from "./placement";
import type { ProfileInput } from "./profile-input";
import { refuseTakenName } from "./taken-name";

async function lockProfile(tx: Transaction, { organisationId }: Actor, id: string) {
  const isThis = and(eq(profiles.id, id), eq(profiles.organisationId, organisationId));
  const [profile] = await tx.select().from(profiles).where(isThis).for("update");
  if (!profile) throw notFound("profile");
  return profile;
}

/** A course or a group that was deleted while the form was open is left out. */
async function setAudience(tx: Transaction, profile: Profile, input: ProfileInput) {
  const { id: profileId, organisationId } = profile;
  const existing = (table: typeof courses | typeof groups, ids: string[]) =>
    tx
      .select({ id: table.id })
      .from(table)
      .where(and(eq(table.organisationId, organisationId), inArray(table.id, ids)));
  await tx.delete(profileCourses).where(eq(profileCourses.profileId, profileId));
  await tx.delete(profileGroups).where(eq(profileGroups.profileId, profileId));
  if (!profile.restricted) return;
  for (const { id } of await existing(courses, input.courseIds)) {
    await tx.insert(profileCourses).values({ profileId, courseId: id });
  }
  for (const { id } of await existing(groups, input.groupIds)) {
    await tx.insert(profileGroups).values({ profileId, groupId: id });
  }
}

/** A limit that stood at the ceiling moves with it. One that an instructor lowered only falls. */
function followCeiling(own: Limits, before: Limits, after: Limits): Limits {
  const follow = (limit: "cellSeconds" | "notebookSeconds" | "memoryMb") =>
    own[limit] === before[limit] ? after[limit] : Math.min(own[limit], after[limit]);
  return {
    cellSeconds: Math.min(follow("cellSeconds"), follow("notebookSeconds")),
    notebookSeconds: follow("notebookSeconds"),
    memoryMb: follow("memoryMb"),
  };
}

async function updateAssignments(tx: Transaction, before: Profile, after: Profile) {
  const using = await tx
    .select()
    .from(assignments)
    .where(eq(assignments.profileId, after.id))
    .orderBy(assignments.id)
    .for("update");
  for (const assignment of using) {
    const limits = followCeiling(assignment, before, after);
    await tx.update(assignments).set(limits).where(eq(assignments.id, assignment.id));
    await applyProfile(tx, { ...assignment, ...limits });
  }
}

/** Makes a profile, or changes one for every assignment that uses it. */
export async function saveProfile(actor: Actor, input: ProfileInput) {
  requireAdmin(actor);
  const { id, courseIds: _courses, groupIds: _groups, ...fields } = input;
  const values = { ...fields, packages: [...new Set(fields.packages)] };
  const { organisationId } = actor;
  const save = async (tx: Transaction) => {
    const before = id ? await lockProfile(tx, actor, id) : undefined;
    const write = before
      ? tx.update(profiles).set(values).where(eq(profiles.id, before.id))
      : tx.insert(profiles).values({ ...values, organisationId });
    const profile = only(await write.returning());
    await setAudience(tx, profile, input);
    if (before && termsOf(before) !== termsOf(profile))
      await updateAssignments(tx, before, profile);
    return { profileId: profile.id };
  };
  return db().transaction(save).catch(refuseTakenName("profile", input.name));
}

/** Refused while it is in use: in the default environment, those assignments could mark wrongly. */
export async function deleteProfile(actor: Actor, profileId: string): Promise<void> {
  requireAdmin(actor);
  await db().transaction(async (tx) => {
    const { name } = await lockProfile(tx, actor, profileId);
    const using = await tx
      .select({ code: courses.code, name: assignments.name })
      .from(assignments)
      .innerJoin(courses, eq(courses.id, assignments.courseId))
      .where(eq(assignments.profileId, profileId))
      .orderBy(courses.code, assignments.name);
    if (using.length > 0) {
      const named = using.slice(0, 5).map((each) => `${each.name} in ${each.code}`);
      const more = using.length > named.length ? ` and ${using.length - named.length} more` : "";
      throw new UserError(
        `${name} is used by ${named.join(", ")}${more}. Give each another profile first, or retire this one by limiting it to no course.`,
        "conflict",
      );
    }
    await tx.delete(profiles).where(eq(profiles.id, profileId));
  });
}
