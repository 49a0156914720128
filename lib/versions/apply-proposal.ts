import { z } from "zod";
import type { Transaction } from "@/db/client";
import { only, slices } from "@/db/rows";
import { markChanges, runs, versions } from "@/db/schema";
import { storeRelease } from "@/lib/assignments/release";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { queueRuns } from "@/lib/grading/runs";
import { storable } from "@/lib/text/words";
import { MAX_NOTE_LENGTH } from "./limits";
import { hasMoved, pairById } from "./moves";
import { deleteProposal } from "./proposals";
import { type Line, reviewProposal } from "./review";
import { supersede } from "./supersede";
import { proposalInput, withProposal } from "./with-proposal";

const textSchema = (what: string) =>
  z
    .string()
    .max(MAX_NOTE_LENGTH, `Keep ${what} under ${MAX_NOTE_LENGTH} characters.`)
    .transform((text) => storable(text).trim())
    .optional();

export const applyProposalInput = proposalInput.extend({
  /** For staff, in place of the proposal's own. */
  summary: textSchema("the summary"),
  /** For the students whose released marks move. */
  note: textSchema("the note"),
});

/** The tests' marks as a run logs them, and any other mark that the version moves as the actor's. */
function changesOf({ submissionId, before, after }: Line, actor: Actor, event: string) {
  if (!after?.run) return [];
  const runId = after.run.id;
  return pairById(before.result.questions, after.result.questions).flatMap((pair) => {
    const changeIn = (mark: "auto" | "points") => ({
      previousPoints: pair.before?.[mark] ?? null,
      points: pair.after?.[mark] ?? null,
    });
    const isByHand = [pair.before, pair.after].some((side) => typeof side?.manual === "number");
    return [
      { ...changeIn("auto"), runId },
      ...(isByHand ? [{ ...changeIn("points"), userId: actor.userId }] : []),
    ]
      .filter(({ previousPoints, points }) => previousPoints !== points)
      .map((change) => ({ ...change, submissionId, questionId: pair.id, event }));
  });
}

async function storeTrials(tx: Transaction, lines: Line[], actor: Actor, event: string) {
  for (const slice of slices(lines.flatMap(({ after }) => after?.run ?? []))) {
    await tx.insert(runs).values(slice.map(({ proposalId, ...run }) => run));
  }
  for (const slice of slices(lines.flatMap((line) => changesOf(line, actor, event)))) {
    await tx.insert(markChanges).values(slice);
  }
}

const moves = ({ before, after }: Line): boolean =>
  after !== undefined && pairById(before.result.questions, after.result.questions).some(hasMoved);

export type Applied = Awaited<ReturnType<typeof applyProposal>>;

/** Makes the proposal the current version, and its trials that version's runs, all at once. */
export function applyProposal(actor: Actor, input: z.output<typeof applyProposalInput>) {
  return withProposal(actor, input, async (tx, current, proposal) => {
    const { assignment } = current;
    const { obstacle, lines, ...review } = await reviewProposal(tx, current, proposal);
    if (obstacle) throw new UserError(obstacle, "conflict");

    const next = { assignment, version: review.version };
    const isReleased = current.version.releaseFiles ?? assignment.publishedAt;
    const releaseFiles = isReleased && (await storeRelease(next));
    const summary = input.summary || proposal.summary;
    const version = only(
      await tx
        .insert(versions)
        .values({ ...next.version, releaseFiles, summary, createdAt: new Date() })
        .returning(),
    );
    await deleteProposal(tx, proposal);
    await supersede(tx, current, version, input.note);
    await storeTrials(tx, lines, actor, `Version ${version.number} applied by ${actor.name}`);
    const counted = lines.filter(({ counts }) => counts);
    const untried = counted.flatMap(({ after, submissionId }) => (after ? [] : submissionId));
    return {
      version: version.number,
      moved: counted.filter(moves).length,
      queued: await queueRuns(tx, { assignment, version }, untried),
      newRelease: releaseFiles !== null,
    };
  });
}
