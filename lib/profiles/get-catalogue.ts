import { and, eq, exists } from "drizzle-orm";
import { db } from "@/db/client";
import { alphabetical } from "@/db/rows";
import * as tables from "@/db/schema";
import { requireAdmin } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { liveWorkers } from "@/lib/jobs/registry";
import { describeProfile } from "./placement";

const { assignments, courses, enrolments, groupMembers, groups, profiles, users } = tables;

async function listProfiles(organisationId: string) {
  const [rows, ofCourses, ofGroups] = await Promise.all([
    db()
      .select({
        profile: profiles,
        assignmentCount: db().$count(assignments, eq(assignments.profileId, profiles.id)),
      })
      .from(profiles)
      .where(eq(profiles.organisationId, organisationId))
      .orderBy(alphabetical(profiles.name)),
    db().select().from(tables.profileCourses),
    db().select().from(tables.profileGroups),
  ]);
  return rows.map(({ profile, assignmentCount }) => {
    const isOwn = ({ profileId }: { profileId: string }) => profileId === profile.id;
    return {
      ...describeProfile(profile),
      restricted: profile.restricted,
      courseIds: ofCourses.filter(isOwn).map(({ courseId }) => courseId),
      groupIds: ofGroups.filter(isOwn).map(({ groupId }) => groupId),
      assignmentCount,
    };
  });
}

async function listGroups(organisationId: string) {
  const rows = await db()
    .select({ id: groups.id, name: groups.name, member: { login: users.login, name: users.name } })
    .from(groups)
    .leftJoin(groupMembers, eq(groupMembers.groupId, groups.id))
    .leftJoin(users, eq(users.id, groupMembers.userId))
    .where(eq(groups.organisationId, organisationId))
    .orderBy(alphabetical(groups.name), alphabetical(users.name));
  return [...Map.groupBy(rows, ({ id }) => id)].map(([id, lines]) => ({
    id,
    name: lines[0]?.name ?? "",
    members: lines.flatMap(({ member }) => member ?? []),
  }));
}

function listInstructors(organisationId: string) {
  const teaching = and(eq(enrolments.userId, users.id), eq(enrolments.role, "instructor"));
  const teaches = exists(db().select().from(enrolments).where(teaching));
  return db()
    .select({ login: users.login, name: users.name })
    .from(users)
    .where(and(eq(users.organisationId, organisationId), teaches))
    .orderBy(alphabetical(users.name));
}

export type Catalogue = Awaited<ReturnType<typeof getCatalogue>>;

/** The profiles and groups, with what their forms offer. */
export async function getCatalogue(actor: Actor) {
  requireAdmin(actor);
  const { organisationId } = actor;
  return {
    profiles: await listProfiles(organisationId),
    groups: await listGroups(organisationId),
    instructors: await listInstructors(organisationId),
    courses: await db()
      .select({ id: courses.id, code: courses.code, title: courses.title })
      .from(courses)
      .where(eq(courses.organisationId, organisationId))
      .orderBy(alphabetical(courses.code)),
    workers: (await liveWorkers()).map(({ pools, machine }) => ({
      pools,
      kernels: machine?.kernels ?? [],
    })),
  };
}
