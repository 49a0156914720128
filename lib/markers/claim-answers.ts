import { z } from "zod";
import { db } from "@/db/client";
import { type Current, withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment, requireUser } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { schemeOf } from "@/lib/grading/assessments";
import { loadPile, wantedIn } from "@/lib/grading/pile";
import { loadSummaries } from "@/lib/grading/summaries";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { type Allocation, markerOf, type Paper } from "./allocation";
import { type Claimed, dropClaims, storeClaims } from "./claims";
import { loadAllocation, papersOf, questionIdsOf } from "./load-allocation";

export const claimAnswersInput = z.object({
  assignmentId: z.uuid(),
  /** Null is whole submissions. */
  questionId: z.string().max(1000).nullable(),
  shownId: z.uuid().nullable(),
  mine: z.boolean(),
  /** Submissions whose marks are still on their way to the server. */
  skip: z.array(z.uuid()).max(10_000, "At most 10,000 answers can be skipped."),
});

type Input = z.output<typeof claimAnswersInput>;

const askedOf = (wanted: string[], { questionId }: Input) =>
  wanted.filter((id) => questionId === null || id === questionId);

/** The unmarked ones after the shown one, round the end, with colleagues' own last or left out. */
function lineUp(papers: Paper[], input: Input, allocation?: Allocation, ownId?: string) {
  const at = papers.findIndex(({ id }) => id === input.shownId);
  const skip = new Set(input.skip);
  const [first, last, saving]: [string[], string[], string[]] = [[], [], []];
  for (const paper of [...papers.slice(at + 1), ...papers.slice(0, Math.max(at, 0))]) {
    const owners = askedOf(paper.wanted, input).map(
      (questionId) => allocation && markerOf(allocation, paper, questionId)?.id,
    );
    if (owners.length === 0) continue;
    if (skip.has(paper.id)) saving.push(paper.id);
    else if (owners.some((id) => (id ? id === ownId : !input.mine))) first.push(paper.id);
    else if (!input.mine) last.push(paper.id);
  }
  return { shownId: at < 0 ? null : input.shownId, waiting: [...first, ...last], saving };
}

async function areUnmarked(current: Current, input: Input, submissionIds: string[]) {
  const summaries = await loadSummaries(schemeOf(current), submissionIds, new Map());
  return [...summaries.values()].every((summary) => askedOf(wantedIn(summary), input).length > 0);
}

/** Notes what the actor has open, and reserves the answers that they get next. */
export async function claimAnswers(actor: Actor, input: Input): Promise<Claimed> {
  const { assignmentId, questionId } = input;
  const { assignment, ownEnrolmentId } = await requireAssignment(actor, assignmentId, "marker");
  const userId = requireUser(actor);
  const current = await withCurrentVersion(db(), assignment);
  if (questionId !== null && !questionIdsOf(current).includes(questionId)) {
    throw new UserError(`The assignment has no question "${questionId}". Reload the page.`);
  }
  const papers = papersOf(await loadPile(actor, current));
  const allocation = await loadAllocation(current, papers);
  const claimed = await storeClaims(
    { assignmentId, userId, questionId: questionId ?? WHOLE_SUBMISSION },
    lineUp(papers, input, allocation, ownEnrolmentId),
  );
  // Since the pile was read, a colleague may have marked one of these and let go of it.
  return (await areUnmarked(current, input, claimed.next)) ? claimed : claimAnswers(actor, input);
}

export async function releaseClaims(actor: Actor, assignmentId: string): Promise<void> {
  await requireAssignment(actor, assignmentId, "marker");
  await dropClaims(assignmentId, requireUser(actor));
}
