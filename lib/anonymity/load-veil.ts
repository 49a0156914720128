import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { attempts, submissions } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import type { Actor } from "@/lib/auth/actor";
import type { PileEntry } from "@/lib/grading/pile";
import { loadPeople } from "@/lib/grading/standings";
import { isBlind } from "./is-blind";
import { NO_VEIL, type Veil, veilOf } from "./veil";

/**
 * Whatever staff are shown of one submission goes through this: `cells`, `text`, `score`, `failure`.
 * It changes nothing unless the assignment is anonymous. For many, `veilFor` needs no query.
 */
export const loadVeil = async (
  actor: Actor,
  current: Current,
  submissionId: string,
): Promise<Veil> =>
  isBlind(actor, current.assignment) ? loadVeilOf(current, submissionId) : NO_VEIL;

export async function loadVeilOf({ assignment, version }: Current, submissionId: string) {
  const rows = await db()
    .select({ authorId: attempts.enrolmentId, files: submissions.files })
    .from(attempts)
    .innerJoin(submissions, eq(submissions.id, attempts.submissionId))
    .where(eq(attempts.submissionId, submissionId));
  const roster = await loadPeople(assignment.courseId);
  const authors = roster.filter(({ id }) => rows.some(({ authorId }) => authorId === id));
  return veilOf(authors, { roster, submitted: rows[0]?.files, provided: version.files });
}

/** The same for an entry of the pile. */
export const veilFor = (
  actor: Actor,
  { assignment }: Current,
  entry: Pick<PileEntry, "authors" | "veil">,
): Veil => (isBlind(actor, assignment) ? (entry.veil?.() ?? veilOf(entry.authors)) : NO_VEIL);
