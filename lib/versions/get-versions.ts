import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { isAmong, only } from "@/db/rows";
import { corrections, worksheets } from "@/db/schema";
import type { Origin } from "@/db/schema/columns";
import { type AnySource, type Current, loadVersions } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { missingWorker } from "@/lib/jobs/registry";
import { sumOfMax } from "@/lib/marks/arithmetic";
import { describeReview } from "./describe-review";
import { findProposal, type Proposal } from "./proposals";
import { reviewProposal } from "./review";

const ORIGINS: Partial<Record<Origin, string>> = {
  folder: "Read from a course folder",
  demo: "Part of the demo",
};

const describeSource = ({ id, createdAt, author, summary, origin, questions }: AnySource) => ({
  ...{ id, author, at: createdAt.toISOString() },
  summary: summary ?? ORIGINS[origin] ?? "Uploaded",
  questions: questions.length,
  max: sumOfMax(questions),
});

async function describeProposal(actor: Actor, current: Current, proposal: Proposal) {
  const review = await reviewProposal(db(), current, proposal);
  const { stage, obstacle } = review;
  const isBusy = stage === "validating" || stage === "trying";
  return {
    ...describeSource(proposal),
    ...{ stage, obstacle, isBusy, number: review.version.number, problems: proposal.problems },
    noWorker: isBusy ? await missingWorker(proposal.assignmentId) : null,
    impact: await describeReview(actor, current, review),
  };
}

export type Versions = Awaited<ReturnType<typeof getVersions>>;
export type ProposalView = NonNullable<Versions["proposal"]>;

/** An assignment's versions, newest first, and what its proposal would do. */
export async function getVersions(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const proposal = await findProposal(db(), assignmentId);
  const history = await loadVersions(db(), assignmentId);
  const current = { assignment, version: only(history) };
  const ids = history.map(({ id }) => id);
  const notes = await db()
    .select({ id: corrections.versionId, note: corrections.note })
    .from(corrections)
    .where(isAmong(corrections.versionId, ids));
  const isOpen = proposal !== undefined && !ids.includes(proposal.id);
  return {
    assignmentId,
    name: assignment.name,
    feedbackReleased: assignment.feedbackReleasedAt !== null,
    /** Students have had feedback, and it is hidden for now. */
    feedbackWithdrawn: assignment.feedbackHiddenAt !== null,
    hasRelease: current.version.releaseFiles !== null,
    hasWorksheet: (await db().$count(worksheets, eq(worksheets.assignmentId, assignmentId))) > 0,
    versions: history.map((version) => ({
      ...describeSource(version),
      number: version.number,
      note: notes.find(({ id }) => id === version.id)?.note ?? "",
    })),
    proposal: isOpen ? await describeProposal(actor, current, proposal) : null,
  };
}
