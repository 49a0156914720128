import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { courses, lmsConnections, lmsJobs, lmsSites } from "@/db/schema";
import { notFound, requireAdmin } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { LMS_KINDS } from "@/lib/integrations/lms/names";
import { stopJobs } from "../jobs/line";
import { siteAddressSchema } from "./site-address";
import { tokenKeyPlace } from "./token-key";
import { notAllowed } from "./with-lms";

const ofOrganisation = (actor: Actor) => eq(lmsSites.organisationId, actor.organisationId);

export async function listSites(actor: Actor) {
  requireAdmin(actor);
  const sites = await db()
    .select()
    .from(lmsSites)
    .where(ofOrganisation(actor))
    .orderBy(lmsSites.url);
  const users = await db()
    .select({ siteId: lmsConnections.siteId, code: courses.code })
    .from(lmsConnections)
    .innerJoin(courses, eq(courses.id, lmsConnections.courseId))
    .orderBy(courses.code);
  return {
    keyPlace: tokenKeyPlace(),
    sites: sites.map(({ id, kind, url, allowed }) => {
      const courses = users.filter(({ siteId }) => siteId === id).map(({ code }) => code);
      return { id, kind, url, allowed, courses };
    }),
  };
}

export type Sites = Awaited<ReturnType<typeof listSites>>;

export const allowSiteInput = z.object({ kind: z.enum(LMS_KINDS), url: siteAddressSchema });

export async function allowSite(actor: Actor, input: z.input<typeof allowSiteInput>) {
  requireAdmin(actor);
  const made = await db()
    .insert(lmsSites)
    .values({ ...allowSiteInput.parse(input), organisationId: actor.organisationId })
    .onConflictDoUpdate({
      target: [lmsSites.organisationId, lmsSites.kind, lmsSites.url],
      set: { allowed: true },
    })
    .returning();
  return { siteId: only(made).id };
}

export async function withdrawSite(actor: Actor, siteId: string): Promise<void> {
  requireAdmin(actor);
  await db().transaction(async (tx) => {
    const isIt = and(eq(lmsSites.id, siteId), ofOrganisation(actor));
    const [site] = await tx.update(lmsSites).set({ allowed: false }).where(isIt).returning();
    if (!site) throw notFound("site");
    const users = await tx.select().from(lmsConnections).where(eq(lmsConnections.siteId, siteId));
    if (users.length === 0) await tx.delete(lmsSites).where(isIt);
    for (const { id, courseId } of users) {
      const ending = { state: "failed", failure: notAllowed(site) } as const;
      await stopJobs(tx, courseId, eq(lmsJobs.connectionId, id), ending);
    }
  });
}
