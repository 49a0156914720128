import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { lmsConnections, lmsJobs, lmsSites } from "@/db/schema";
import { requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { providerOf } from "@/lib/integrations/lms/providers";
import { storable, storableJson } from "@/lib/text/words";
import { lockLine, stopJobs } from "../jobs/line";
import { concealedError } from "./conceal";
import { type Connection, findConnection, notConnected, type Site } from "./stored";
import { sealToken } from "./token-key";
import { bindingOf, withLms } from "./with-lms";

// Node's refusal of any other header would quote the token.
const tokenSchema = z
  .string()
  .trim()
  .regex(/^[!-~]{8,4000}$/, "That is not a token: one is a long word, without spaces.");

export const connectInput = z.object({
  courseId: z.uuid(),
  siteId: z.uuid(),
  credentials: z.discriminatedUnion("by", [
    z.object({ by: z.literal("token"), token: tokenSchema }),
    z.object({
      by: z.literal("login"),
      username: z.string().trim().min(1, "Give your username.").max(200),
      password: z.string().min(1, "Give your password.").max(1000),
    }),
  ]),
});
type ConnectInput = z.output<typeof connectInput>;

async function tokenFrom(site: Site, credentials: ConnectInput["credentials"]): Promise<string> {
  if (credentials.by === "token") return credentials.token;
  const { name, logIn } = providerOf(site.kind);
  if (!logIn) throw new UserError(`${name} takes no password from other programs. Use a token.`);
  const { username, password } = credentials;
  return logIn(site.url, { username, password }).catch((error) => {
    throw concealedError(error, password);
  });
}

async function introduce(site: Site, token: string, lmsCourseId?: string) {
  const lms = providerOf(site.kind).connect({ url: site.url, token });
  try {
    return {
      account: storable((await lms.whoAmI()).name),
      courses: await lms.listCourses(lmsCourseId),
    };
  } catch (error) {
    throw concealedError(error, token);
  }
}

/** Its jobs stop, and all the LMS's ids go with it. */
async function forget(tx: Transaction, { id, courseId, name }: Connection): Promise<void> {
  const failure = `The connection to that ${name} course was ended.`;
  await stopJobs(tx, courseId, eq(lmsJobs.connectionId, id), { state: "cancelled", failure });
  await tx.delete(lmsConnections).where(eq(lmsConnections.id, id));
}

async function lockConnection(tx: Transaction, courseId: string) {
  await lockLine(tx, courseId);
  return findConnection(tx, courseId);
}

/** A token is stored once it has worked. One for the same site replaces the last, and keeps links. */
export async function connectLms(actor: Actor, { courseId, siteId, credentials }: ConnectInput) {
  const { course } = await requireCourse(actor, courseId, "instructor");
  const isOurs = and(eq(lmsSites.id, siteId), eq(lmsSites.organisationId, course.organisationId));
  const [site] = await db().select().from(lmsSites).where(isOurs);
  if (!site?.allowed) throw new UserError("An administrator has not allowed that site.");
  const token = await tokenFrom(site, credentials);
  const last = await findConnection(db(), courseId);
  const lmsCourseId = (last?.siteId === siteId && last.lmsCourseId) || undefined;
  const { account, courses } = await introduce(site, token, lmsCourseId);
  const sealedToken = await sealToken(token, bindingOf({ courseId, site }));
  await db().transaction(async (tx) => {
    const held = await lockConnection(tx, courseId);
    if (held && held.siteId !== siteId) await forget(tx, held);
    else if (held?.lmsCourseId && !courses.some(({ id }) => id === held.lmsCourseId)) {
      throw new UserError(
        `${account} does not teach ${held.lmsCourseName} in ${held.name}. Use the token of somebody who does, or disconnect first.`,
      );
    }
    const fresh = { sealedToken, account, tokenFault: null };
    await tx
      .insert(lmsConnections)
      .values({ courseId, siteId, ...fresh })
      .onConflictDoUpdate({ target: lmsConnections.courseId, set: fresh });
  });
}

async function readCourses(actor: Actor, courseId: string, wanted?: string) {
  await requireCourse(actor, courseId, "instructor");
  const connection = await findConnection(db(), courseId);
  if (!connection) throw notConnected();
  return {
    connection,
    courses: storableJson(await withLms(connection, (lms) => lms.listCourses(wanted))),
  };
}

export const listLmsCourses = async (actor: Actor, courseId: string) =>
  (await readCourses(actor, courseId)).courses;

export const chooseCourseInput = z.object({ courseId: z.uuid(), lmsCourseId: z.string().max(100) });

export async function chooseLmsCourse(actor: Actor, input: z.output<typeof chooseCourseInput>) {
  const { courseId, lmsCourseId } = input;
  const { connection, courses } = await readCourses(actor, courseId, lmsCourseId);
  const chosen = courses.find(({ id }) => id === lmsCourseId);
  if (!chosen)
    throw new UserError(`${connection.account} has no such course in ${connection.name}.`);
  await db().transaction(async (tx) => {
    const held = await lockConnection(tx, courseId);
    if (held?.id !== connection.id) {
      throw new UserError("The connection was changed meanwhile. Reload the page.", "conflict");
    }
    if (held.lmsCourseId === lmsCourseId) return;
    await forget(tx, held);
    const { siteId, sealedToken, account } = held;
    await tx
      .insert(lmsConnections)
      .values({ courseId, siteId, sealedToken, account, lmsCourseId, lmsCourseName: chosen.name });
  });
}

/** Students, work, dates and marks all stay as they are. */
export async function disconnectLms(actor: Actor, courseId: string): Promise<void> {
  await requireCourse(actor, courseId, "instructor");
  await db().transaction(async (tx) => {
    const held = await lockConnection(tx, courseId);
    if (held) await forget(tx, held);
  });
}
