import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { enrolments, lmsSites } from "@/db/schema";
import { currentAssignments } from "@/lib/assignments/list-assignments";
import { requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { BY_NAME } from "@/lib/courses/roster";
import { providerOf } from "@/lib/integrations/lms/providers";
import { settings } from "@/lib/settings";
import { type Connection, findConnection, loadLinks, loadPeople } from "../connection/stored";
import { summaryOf } from "../jobs/get-job";
import { problemOf, recentJobs } from "./trouble";

const JOBS_SHOWN = 20;

async function allowedSites(organisationId: string) {
  const sites = await db()
    .select()
    .from(lmsSites)
    .where(and(eq(lmsSites.organisationId, organisationId), eq(lmsSites.allowed, true)))
    .orderBy(lmsSites.url);
  return sites.map(({ id, kind, url }) => {
    const { name, logIn } = providerOf(kind);
    return { id, kind, url, name, takesLogin: logIn !== undefined };
  });
}

async function studentsOf(connection: Connection) {
  const { lmsUserOf, listed } = await loadPeople(db(), connection);
  const students = await db()
    .select()
    .from(enrolments)
    .where(and(eq(enrolments.courseId, connection.courseId), eq(enrolments.role, "student")))
    .orderBy(...BY_NAME);
  return students.map(({ id, name, email, username, studentNumber }) => ({
    id,
    name,
    identity: email ?? username ?? studentNumber,
    lmsUserId: lmsUserOf.get(id) ?? null,
    isListed: listed.has(id),
  }));
}

async function describe(connection: Connection) {
  const { id, name, site, account, lmsCourseId, lmsCourseName, unplaced } = connection;
  // Connecting sends nothing, so no token is needed to see what a provider offers.
  const { createAssignment } = providerOf(site.kind).connect({ url: site.url, token: "" });
  return {
    ...{ id, name, siteId: site.id, url: site.url, account, lmsCourseId, lmsCourseName, unplaced },
    kind: site.kind,
    problem: await problemOf(connection),
    syncedAt: connection.syncedAt?.toISOString() ?? null,
    isHourly: connection.nextSyncAt !== null,
    canCreate: createAssignment !== undefined,
    students: await studentsOf(connection),
  };
}

export async function getLmsStatus(actor: Actor, courseId: string) {
  const { course } = await requireCourse(actor, courseId, "instructor");
  const connection = await findConnection(db(), courseId);
  const links = connection ? await loadLinks(db(), connection) : [];
  const assignments = (await currentAssignments(courseId)).map(({ assignment: { id, name } }) => {
    const found = links.find(({ assignmentId }) => assignmentId === id);
    if (!found) return { id, name, link: null };
    const { seen, followsDates, sendsExtensions, syncedAt } = found;
    return { id, name, link: { seen, followsDates, sendsExtensions, isSynced: syncedAt !== null } };
  });
  return {
    isAdmin: actor.isAdmin,
    hasPublicUrl: settings().publicUrl !== undefined,
    sites: await allowedSites(course.organisationId),
    connection: connection ? await describe(connection) : null,
    assignments,
    jobs: (await recentJobs(courseId, JOBS_SHOWN)).map(summaryOf),
  };
}

export type LmsStatus = Awaited<ReturnType<typeof getLmsStatus>>;
export type ShownConnection = NonNullable<LmsStatus["connection"]>;
export type ShownAssignment = LmsStatus["assignments"][number];
