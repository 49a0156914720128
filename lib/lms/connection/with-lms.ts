import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { lmsConnections } from "@/db/schema";
import { LmsError } from "@/lib/integrations/lms/error";
import { providerOf } from "@/lib/integrations/lms/providers";
import type { Lms } from "@/lib/integrations/lms/types";
import { conceal, concealedError } from "./conceal";
import type { Connection, Site } from "./stored";
import { openToken, sealToken } from "./token-key";

export const notAllowed = ({ url }: Pick<Site, "url">): string =>
  `An administrator no longer allows ${url}, so it is not contacted.`;

const needsToken = (why: string) =>
  new LmsError("token", `${why} Replace the token on the course's LMS page. Nothing is lost.`);

export const UNOPENED =
  "The stored LMS token cannot be opened, as this machine's key is not the one that sealed it.";

export const bindingOf = ({ courseId, site }: Pick<Connection, "courseId" | "site">) => ({
  courseId,
  siteUrl: site.url,
});

/** Leaves alone a token that has been replaced meanwhile. */
const updateToken = ({ id, sealedToken }: Connection, change: Partial<Connection>) =>
  db()
    .update(lmsConnections)
    .set(change)
    .where(and(eq(lmsConnections.id, id), eq(lmsConnections.sealedToken, sealedToken)));

/**
 * The one way to a connection's site. `work` is also given a function that takes the token out of a
 * text, and no error that comes out of it holds the token.
 */
export async function withLms<T>(
  connection: Connection,
  work: (lms: Lms, hide: (text: string) => string) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const { site, sealedToken, tokenFault } = connection;
  if (!site.allowed) throw new LmsError("refused", notAllowed(site));
  if (tokenFault) throw needsToken(tokenFault);
  const { token, isStale } = (await openToken(sealedToken, bindingOf(connection))) ?? {};
  if (!token) throw needsToken(UNOPENED);
  const held = { ...connection };
  if (isStale) {
    held.sealedToken = await sealToken(token, bindingOf(connection));
    await updateToken(connection, { sealedToken: held.sealedToken });
  }
  try {
    const lms = providerOf(site.kind).connect({ url: site.url, token, signal });
    return await work(lms, (text) => conceal(text, token));
  } catch (thrown) {
    const error = concealedError(thrown, token);
    if (!(error instanceof LmsError && error.fault === "token")) throw error;
    await updateToken(held, { tokenFault: error.message });
    throw needsToken(error.message);
  }
}
