import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { attempts, enrolments, submissions } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import { isBlind } from "./is-blind";
import { NO_VEIL, type Veil, veilOf } from "./veil";

/**
 * Whatever staff are shown of one submission goes through this: `cells`, `text`, `score`, `failure`.
 * It changes nothing unless the assignment is anonymous. For many, `veilFor` needs no query.
 */
export async function loadVeil(
  actor: Actor,
  { assignment, version }: Current,
  submissionId: string,
): Promise<Veil> {
  if (!isBlind(actor, assignment)) return NO_VEIL;
  const rows = await db()
    .select({ author: enrolments, files: submissions.files })
    .from(attempts)
    .innerJoin(enrolments, eq(enrolments.id, attempts.enrolmentId))
    .innerJoin(submissions, eq(submissions.id, attempts.submissionId))
    .where(eq(attempts.submissionId, submissionId));
  const authors = rows.map(({ author }) => author);
  return veilOf(authors, rows[0]?.files, version.files);
}

/** The same for an entry of the pile. A file's name is blanked only where it names an author. */
export const veilFor = (
  actor: Actor,
  { assignment }: Current,
  { authors }: { authors: Parameters<typeof veilOf>[0] },
): Veil => (isBlind(actor, assignment) ? veilOf(authors) : NO_VEIL);
