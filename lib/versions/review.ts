import { eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { trials } from "@/db/schema";
import type { Current, Version } from "@/lib/assignments/versions";
import { isBlocking } from "@/lib/dialects/problems";
import { assess, loadAssessments, schemeOf } from "@/lib/grading/assessments";
import { placementOf, termsOf } from "@/lib/profiles/placement";
import { plural } from "@/lib/text/words";
import type { Proposal } from "./proposals";
import { replaceQuestions, replaceScores, validReplacements } from "./replacements";
import { countedSubmissions } from "./trials";

export type Stage =
  "outdated" | "validating" | "not_run" | "broken" | "trying" | "incomplete" | "ready";

/** `obstacle` says why it cannot be applied. */
type Standing = { stage: Stage; obstacle: string | null };

async function whatOutdates(from: Queryable, current: Current, proposal: Proposal) {
  const { assignment, version } = current;
  if (proposal.baseVersionId !== version.id) return `Version ${version.number} was made`;
  const { profile } = await placementOf(from, assignment.id);
  if (termsOf(profile) !== proposal.profileTerms) return "The assignment's profile changed";
  const { scoringSetting, allOrNothing } = proposal;
  const isSame = (assignment.allOrNothing ?? allOrNothing) === (scoringSetting ?? allOrNothing);
  return isSame ? undefined : "The all-or-nothing setting changed";
}

function standingOfSource(proposal: Proposal, outdatedBy?: string): Standing | undefined {
  if (outdatedBy) {
    const obstacle = `${outdatedBy} after this change was proposed, so it must be previewed again.`;
    return { stage: "outdated", obstacle };
  }
  if (proposal.validationFailure) {
    return { stage: "not_run", obstacle: `The source was not run. ${proposal.validationFailure}` };
  }
  if (!proposal.validatedAt) {
    return { stage: "validating", obstacle: "The source is still being run." };
  }
  if (proposal.problems.some(isBlocking)) {
    return { stage: "broken", obstacle: "The source has errors, which must be fixed first." };
  }
  return undefined;
}

function standingOfTrials(counted: Line[]): Standing {
  const states = counted.map(({ trial }) => trial?.state);
  if (states.includes("queued") || states.includes("running")) {
    return { stage: "trying", obstacle: "The submissions are still being tried." };
  }
  // Work that has no result now has nothing to lose, and must not hold up a fix for the rest.
  const losing = counted.filter(({ trial, before, after }) => trial && !after && before.run).length;
  if (losing === 0) return { stage: "ready", obstacle: null };
  const obstacle = `The preview leaves out ${plural(losing, "submission")} that would lose marks without a trial.`;
  return { stage: "incomplete", obstacle };
}

/** The version that a proposal would be. */
function versionOf(proposal: Proposal, { version: base }: Current) {
  const { baseVersionId, profileTerms, scoringSetting, replacements: said, ...source } = proposal;
  const replacements = validReplacements(said, base.questions, source.questions);
  const questions = replaceQuestions(replacements, source.questions);
  const version: Version = { ...source, questions, number: base.number + 1, releaseFiles: null };
  return { version, replacements };
}

async function loadLines(from: Queryable, current: Current, next: ReturnType<typeof versionOf>) {
  const { version, replacements } = next;
  const tried = await from.select().from(trials).where(eq(trials.proposalId, version.id));
  const trialOf = new Map(tried.map((trial) => [trial.submissionId, trial]));
  const counted = new Set(await countedSubmissions(from, current.assignment.id));
  const ids = [...counted.union(trialOf)];
  const assessmentOf = await loadAssessments(current, ids, from);
  const scheme = schemeOf({ ...current, version });
  return ids.map((submissionId) => {
    const [trial, before] = [trialOf.get(submissionId), assessmentOf(submissionId)];
    const run = trial?.state === "finished" && {
      ...trial,
      versionId: version.id,
      scores: replaceScores(replacements, trial.scores ?? {}),
    };
    const after = run ? assess(scheme, undefined, run, [...before.marks.values()]) : undefined;
    return { submissionId, counts: counted.has(submissionId), trial, before, after };
  });
}

/** One submission as it stands, and as it would if its trial has finished. */
export type Line = Awaited<ReturnType<typeof loadLines>>[number];

export type Review = Awaited<ReturnType<typeof reviewProposal>>;

/** What applying a proposal would do. The preview shows this, and applying stores this. */
export async function reviewProposal(from: Queryable, current: Current, proposal: Proposal) {
  const next = versionOf(proposal, current);
  const early = standingOfSource(proposal, await whatOutdates(from, current, proposal));
  const lines = early ? [] : await loadLines(from, current, next);
  return { ...next, lines, ...(early ?? standingOfTrials(lines.filter(({ counts }) => counts))) };
}
