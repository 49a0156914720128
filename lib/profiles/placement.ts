import { and, eq, exists, not, or, type SQLWrapper, sql } from "drizzle-orm";
import { db, type Queryable, type Transaction } from "@/db/client";
import { only } from "@/db/rows";
import {
  assignments,
  enrolments,
  groupMembers,
  profileCourses,
  profileGroups,
  profiles,
} from "@/db/schema";
import { UserError } from "@/lib/errors";
import type { Limits } from "@/lib/execution/types";
import { conditionsOf } from "./environment";
import { DEFAULT_POOL } from "./pools";

export type Profile = typeof profiles.$inferSelect;

/** A profile is open to a course that it lists, or that is taught by somebody in its groups. */
export function isOpenTo(courseId: string | SQLWrapper, instructorId?: string) {
  const listed = db()
    .select()
    .from(profileCourses)
    .where(and(eq(profileCourses.profileId, profiles.id), eq(profileCourses.courseId, courseId)));
  const taught = db()
    .select({ id: enrolments.id })
    .from(profileGroups)
    .innerJoin(groupMembers, eq(groupMembers.groupId, profileGroups.groupId))
    .innerJoin(enrolments, eq(enrolments.userId, groupMembers.userId))
    .where(
      and(
        eq(profileGroups.profileId, profiles.id),
        eq(enrolments.courseId, courseId),
        eq(enrolments.role, "instructor"),
        instructorId ? eq(enrolments.userId, instructorId) : undefined,
      ),
    );
  return sql<boolean>`${or(not(profiles.restricted), exists(listed), exists(taught))}`;
}

/** How and where an assignment runs now. */
export async function placementOf(from: Queryable, assignmentId: string) {
  const { assignment, profile, isOpen } = only(
    await from
      .select({
        assignment: assignments,
        profile: profiles,
        isOpen: isOpenTo(assignments.courseId),
      })
      .from(assignments)
      .leftJoin(profiles, eq(profiles.id, assignments.profileId))
      .where(eq(assignments.id, assignmentId)),
  );
  return {
    assignment,
    profile,
    pool: profile?.pool ?? DEFAULT_POOL,
    /** Why nothing may run. Falling back to the default environment could cost students marks. */
    refusal:
      profile && !isOpen
        ? `The profile "${profile.name}" is no longer open to this course. Pick another in the settings of ${assignment.name}, or ask an administrator.`
        : null,
  };
}

export type Placement = Awaited<ReturnType<typeof placementOf>>;

/** A change of profile waits for this transaction, and so sees whatever it queues. */
export async function holdPlacement(tx: Transaction, assignmentId: string): Promise<Placement> {
  const { id } = assignments;
  await tx.select({ id }).from(assignments).where(eq(id, assignmentId)).for("key share");
  return placementOf(tx, assignmentId);
}

/** The same for two profiles just when a notebook runs alike under both. */
export function termsOf(profile: Profile | null): string {
  if (!profile) return "";
  const { pool, cpus, memoryMb, cellSeconds, notebookSeconds } = profile;
  return JSON.stringify([
    conditionsOf(profile),
    pool,
    cpus,
    memoryMb,
    cellSeconds,
    notebookSeconds,
  ]);
}

export function refuseWithdrawn({ refusal }: Placement): void {
  if (refusal) throw new UserError(refusal, "forbidden");
}

export function refuseAboveCeiling(profile: Profile | null, wanted: Partial<Limits>): void {
  if (!profile) return;
  const units = { cellSeconds: "s a cell", notebookSeconds: "s a notebook", memoryMb: "MB" };
  const passed = (["cellSeconds", "notebookSeconds", "memoryMb"] as const)
    .filter((limit) => (wanted[limit] ?? 0) > profile[limit])
    .map((limit) => `${profile[limit]} ${units[limit]}`);
  if (passed.length === 0) return;
  throw new UserError(`The profile "${profile.name}" allows at most ${passed.join(" and ")}.`);
}

export type ProfileView = ReturnType<typeof describeProfile>;

/** What a course's staff may know of a profile. */
export function describeProfile(profile: Profile) {
  const { id, name, description, packages, kernel, network, pool } = profile;
  const { cpus, memoryMb, cellSeconds, notebookSeconds } = profile;
  return {
    ...{ id, name, description, packages, kernel, network, pool },
    ...{ cpus, memoryMb, cellSeconds, notebookSeconds },
  };
}
