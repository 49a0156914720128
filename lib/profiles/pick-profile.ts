import { and, eq } from "drizzle-orm";
import { db, type Queryable, type Transaction } from "@/db/client";
import { alphabetical, only } from "@/db/rows";
import { assignments, profiles } from "@/db/schema";
import { type Assignment, requireAssignment, requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import type { Limits } from "@/lib/execution/types";
import { applyProfile } from "./apply-profile";
import { describeProfile, isOpenTo, placementOf, termsOf } from "./placement";

/** A group lets in its own members, not their colleagues. An administrator stands for them all. */
function pickable(from: Queryable, actor: Actor, courseId: string) {
  const member = actor.isAdmin ? undefined : (actor.userId ?? undefined);
  return from
    .select()
    .from(profiles)
    .where(and(eq(profiles.organisationId, actor.organisationId), isOpenTo(courseId, member)))
    .orderBy(alphabetical(profiles.name));
}

export async function listProfileChoices(actor: Actor, courseId: string) {
  await requireCourse(actor, courseId, "instructor");
  return (await pickable(db(), actor, courseId)).map(describeProfile);
}

/** Unless limits are given, the assignment takes the profile's. Without a profile it keeps its own. */
export async function switchProfile(
  tx: Transaction,
  actor: Actor,
  { id, courseId }: Assignment,
  profileId: string | null,
  limits?: Limits,
): Promise<void> {
  // Profiles are locked before assignments, as they are when one is edited.
  const choices = await pickable(tx, actor, courseId).for("share");
  const isThis = eq(assignments.id, id);
  const locked = only(await tx.select().from(assignments).where(isThis).for("update"));
  if (locked.profileId === profileId) return;
  const profile = choices.find((choice) => choice.id === profileId) ?? null;
  if (profileId && !profile) {
    throw new UserError("That profile is gone, or is not open to you in this course.", "not_found");
  }
  const before = await placementOf(tx, id);
  const { cellSeconds, notebookSeconds, memoryMb } = limits ?? profile ?? locked;
  const values = { profileId, cellSeconds, notebookSeconds, memoryMb };
  const changed = only(await tx.update(assignments).set(values).where(isThis).returning());
  if (before.refusal || termsOf(before.profile) !== termsOf(profile)) {
    await applyProfile(tx, changed);
  }
}

/** Gives an assignment the profile of that name, or with null none. */
export async function pickProfile(actor: Actor, assignmentId: string, name: string | null) {
  const { assignment } = await requireAssignment(actor, assignmentId, "instructor");
  const choices = await pickable(db(), actor, assignment.courseId);
  const profile = choices.find((choice) => choice.name === name?.normalize("NFC"));
  if (name !== null && !profile) {
    const hint = choices.length
      ? `Choose from: ${choices.map((choice) => choice.name).join(", ")}.`
      : "An administrator makes profiles in the web app, under Administration.";
    throw new UserError(`No profile "${name}" is open to this course. ${hint}`, "not_found");
  }
  await db().transaction((tx) => switchProfile(tx, actor, assignment, profile?.id ?? null));
}
