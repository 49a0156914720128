import { and, count, desc, eq, isNotNull, isNull, or, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { mailSwitches, outbox } from "@/db/schema";
import { type Assignment, requireAssignment, requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { settings } from "@/lib/settings";
import { loadRecipients } from "./recipients";

type Scope = { courseId: string; assignmentId: string | null };

/** `since` is null while it is off. */
export async function loadMailSwitch({ courseId, assignmentId }: Scope) {
  const isOwn = assignmentId ? eq(mailSwitches.assignmentId, assignmentId) : undefined;
  const rows = await db()
    .select()
    .from(mailSwitches)
    .where(and(eq(mailSwitches.courseId, courseId), or(isNull(mailSwitches.assignmentId), isOwn)));
  const [ofCourse, own] = [false, true].map((is) => rows.find((row) => !!row.assignmentId === is));
  const deciding = own && own.isOn !== null ? [own] : rows;
  const isOn = own?.isOn ?? ofCourse?.isOn ?? false;
  const since = isOn ? Math.max(...deciding.map((row) => row.since.getTime())) : null;
  return { inCourse: ofCourse?.isOn ?? false, own: own?.isOn ?? null, since };
}

async function setSwitch(scope: Scope, isOn: boolean | null): Promise<void> {
  const set = { isOn, since: new Date() };
  await db()
    .insert(mailSwitches)
    .values({ ...scope, ...set })
    .onConflictDoUpdate({
      target: [mailSwitches.courseId, mailSwitches.assignmentId],
      set,
      setWhere: sql`${mailSwitches.isOn} is distinct from excluded.is_on`,
    });
}

export const setCourseMailInput = z.object({ courseId: z.uuid(), on: z.boolean() });

export async function setCourseMail(actor: Actor, input: z.output<typeof setCourseMailInput>) {
  const { course } = await requireCourse(actor, input.courseId, "instructor");
  await setSwitch({ courseId: course.id, assignmentId: null }, input.on);
}

export async function getCourseMail(actor: Actor, courseId: string) {
  await requireCourse(actor, courseId, "instructor");
  const { inCourse } = await loadMailSwitch({ courseId, assignmentId: null });
  return { on: inCourse, hasServer: settings().smtp !== undefined };
}

/** Null follows the course. */
export const setMailInput = z.object({ assignmentId: z.uuid(), on: z.boolean().nullable() });

export async function setMail(actor: Actor, { assignmentId, on }: z.output<typeof setMailInput>) {
  const { course } = await requireAssignment(actor, assignmentId, "instructor");
  await setSwitch({ courseId: course.id, assignmentId }, on);
}

/** For the Schedule page. */
export async function describeMail({ id: assignmentId, courseId }: Assignment) {
  const { inCourse, own } = await loadMailSwitch({ courseId, assignmentId });
  const here = eq(outbox.assignmentId, assignmentId);
  const counted = { all: count(), sent: count(outbox.sentAt), waiting: count(outbox.sendAt) };
  const { all, sent, waiting } = only(await db().select(counted).from(outbox).where(here));
  const [last] = await db()
    .select({ failure: outbox.failure })
    .from(outbox)
    .where(and(here, isNotNull(outbox.failure)))
    .orderBy(sql`${outbox.sendAt} is null`, desc(outbox.createdAt))
    .limit(1);
  const people = await loadRecipients({ courseId });
  return {
    ...{ inCourse, own, sent, waiting, refused: all - sent - waiting },
    failure: last?.failure ?? null,
    hasServer: settings().smtp !== undefined,
    withoutAddress: people.filter(({ address }) => !address).length,
  };
}
