import { eq } from "drizzle-orm";
import type { Queryable, Transaction } from "@/db/client";
import { assignments, proposals } from "@/db/schema";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { type Assignment, notFound } from "@/lib/auth/access";
import { dropProposalJobs } from "@/lib/jobs/queue";

export type Proposal = typeof proposals.$inferSelect;

/** An assignment's one proposal, even if a newer version has overtaken it. */
export async function findProposal(
  from: Queryable,
  assignmentId: string,
): Promise<Proposal | undefined> {
  return (await from.select().from(proposals).where(eq(proposals.assignmentId, assignmentId)))[0];
}

/** The source that an edit starts from: the open proposal, or else the current version. */
export async function loadWorkingSource(from: Queryable, assignment: Assignment) {
  // In this order, a proposal that is applied in between is found as the version.
  const proposal = await findProposal(from, assignment.id);
  const { version } = await withCurrentVersion(from, assignment);
  const open = proposal?.baseVersionId === version.id ? proposal : undefined;
  const { id, files, reading, questions, problems, validatedAt, validationFailure } =
    open ?? version;
  return {
    ...{ files, reading, questions, problems, validatedAt, validationFailure },
    /** For `propose`. It changes whenever the files do. */
    token: id,
    isProposal: open !== undefined,
    /** The current version's number. */
    version: version.number,
  };
}

export type WorkingSource = Awaited<ReturnType<typeof loadWorkingSource>>;

/** Whatever changes a proposal waits here, as do imports and changes of settings. */
export async function lockAssignment(tx: Transaction, id: string): Promise<Assignment> {
  const [assignment] = await tx
    .select()
    .from(assignments)
    .where(eq(assignments.id, id))
    .for("update");
  if (!assignment) throw notFound("assignment");
  return assignment;
}

export async function deleteProposal(tx: Transaction, { id }: Proposal): Promise<void> {
  await dropProposalJobs(tx, id);
  await tx.delete(proposals).where(eq(proposals.id, id));
}
