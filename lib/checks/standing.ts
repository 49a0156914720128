import { and, desc, eq, inArray, isNull, ne, or } from "drizzle-orm";
import type { z } from "zod";
import type { Queryable } from "@/db/client";
import { attempts, studentTerms, submissions, workChecks } from "@/db/schema";
import { type Current, withCurrentVersion } from "@/lib/assignments/versions";
import type { Assignment } from "@/lib/auth/access";
import { loadOwnTerms } from "@/lib/deadlines/load-terms";
import { isBlocking } from "@/lib/dialects/problems";
import { isQuiz } from "@/lib/dialects/reading";
import type { Whose } from "@/lib/hand-in/access";
import { loadParked, ownFilesInput } from "@/lib/hand-in/own-files";
import { phaseAt } from "@/lib/marks/dates";
import type { Terms } from "@/lib/marks/terms";
import { type Placement, placementOf } from "@/lib/profiles/placement";
import { digestOf, type StoredFile } from "@/lib/storage/files";
import { allowanceOf } from "./allowance";
import { conditionsKey } from "./queue-checks";

/** Without `uploadIds`, it is the latest attempt that is meant. */
export const checkInput = ownFilesInput.partial({ uploadIds: true });

export type CheckInput = z.output<typeof checkInput>;

/** What would be checked now. `attempt` is null for files that are dropped and not handed in. */
export type Work = { files: StoredFile[]; digest: string; attempt: number | null };

export async function findWork(from: Queryable, input: CheckInput): Promise<Work | undefined> {
  const { assignmentId, enrolmentId, uploadIds } = input;
  const isTheirs = and(
    eq(attempts.assignmentId, assignmentId),
    eq(attempts.enrolmentId, enrolmentId),
    isNull(attempts.withdrawnAt),
  );
  const [work] = uploadIds
    ? [{ files: await loadParked({ assignmentId, enrolmentId, uploadIds }), attempt: null }]
    : await from
        .select({ files: submissions.files, attempt: attempts.number })
        .from(attempts)
        .innerJoin(submissions, eq(submissions.id, attempts.submissionId))
        .where(isTheirs)
        .orderBy(desc(attempts.number))
        .limit(1);
  return work && { ...work, digest: digestOf(work.files) };
}

export async function loadSetting(from: Queryable, assignment: Assignment, enrolmentId: string) {
  const [current, terms, placement] = await Promise.all([
    withCurrentVersion(from, assignment),
    loadOwnTerms(from, assignment, enrolmentId),
    placementOf(from, assignment.id),
  ]);
  return { ...current, terms, placement };
}

type Setting = Current & { terms: Terms; placement: Placement };

/** Why this assignment has no checks, for anybody. */
export function whyNotOffered({ assignment, version }: Current): string | undefined {
  if (isQuiz(version)) return "A quiz has no tests to run.";
  return assignment.checksOn ? undefined : "Your instructor has turned checks off.";
}

/** Why no check can start now. What is wrong with a source is not for students to read. */
export function whyPaused({ version, terms, placement }: Setting, now: Date): string | undefined {
  if (phaseAt(terms.dates, now.toISOString()) === "closed") {
    return "This assignment has closed, and its checks with it.";
  }
  return placement.refusal || version.problems.some(isBlocking)
    ? "Checks cannot run until your instructor has fixed the assignment."
    : undefined;
}

/** The checks of a student and of their team, newest first and without their reports. */
function loadChecks(from: Queryable, { assignmentId, enrolmentId }: Whose, team: string | null) {
  const members = from
    .select({ id: studentTerms.enrolmentId })
    .from(studentTerms)
    .where(and(eq(studentTerms.assignmentId, assignmentId), eq(studentTerms.team, team ?? "")));
  const ofTeam =
    team === null ? [] : [eq(workChecks.team, team), inArray(workChecks.enrolmentId, members)];
  const { id, state, digest, versionId, conditions, charged, createdAt } = workChecks;
  const owner = { enrolmentId: workChecks.enrolmentId, team: workChecks.team };
  return from
    .select({ id, state, digest, versionId, conditions, charged, createdAt, ...owner })
    .from(workChecks)
    .where(
      and(
        eq(workChecks.assignmentId, assignmentId),
        ne(state, "cancelled"),
        or(eq(workChecks.enrolmentId, enrolmentId), ...ofTeam),
      ),
    )
    .orderBy(desc(createdAt));
}

/** What a student has used, may see, and need not run again. */
export async function loadStanding(
  from: Queryable,
  { assignment, version, terms, placement }: Setting,
  { enrolmentId, work, now }: { enrolmentId: string; work?: Work; now: Date },
) {
  const { team } = terms;
  const all = await loadChecks(from, { assignmentId: assignment.id, enrolmentId }, team);
  const used = all.filter(({ state, charged }) => charged && state !== "failed");
  const seen = all
    .filter((check) => check.enrolmentId === enrolmentId || (team !== null && check.team === team))
    .map((check) => {
      const isOutdated = {
        version: check.versionId !== version.id,
        files: check.digest !== work?.digest,
        limits: check.state === "finished" && check.conditions !== conditionsKey(placement),
      };
      const stale = (["version", "files", "limits"] as const).find((why) => isOutdated[why]);
      const isActive = check.state === "queued" || check.state === "running";
      return { ...check, stale, isActive, isOwn: check.enrolmentId === enrolmentId };
    });
  const times = used.map(({ createdAt }) => createdAt);
  return {
    allowance: allowanceOf(assignment, times, now),
    latest: seen.find(({ stale }) => !stale) ?? seen.find(({ state }) => state !== "failed"),
    ownActive: seen.find(({ isOwn, isActive }) => isOwn && isActive),
    reusable: seen.find(({ stale, state }) => !stale && state !== "failed"),
  };
}
