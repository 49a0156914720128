import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { assignments } from "@/db/schema";
import type { Assignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadOwnTerms } from "@/lib/deadlines/load-terms";
import { digestOf, type StoredFile } from "@/lib/storage/files";
import { openSubmittedFiles } from "@/lib/submissions/open-files";
import { requireOpened, type Whose } from "./access";
import { type Finding, judgeFiles, untouched } from "./judge-files";
import { leftOut } from "./left-out";
import { isStanding, loadOwnAttempts } from "./own-attempts";
import { loadParked, type OwnFiles } from "./own-files";
import { isAnyRelease, loadReleases, notebooksOf, type Release } from "./releases";
import { whyNotOpen } from "./rules";

export type Concern = { kind: Finding["kind"]; message: string };

/** Another assignment is named only to a student who can open it. */
async function explain(finding: Finding, releases: Release[], enrolmentId: string) {
  if (finding.kind !== "wrong_notebook") return finding;
  const { kind, path, belongsTo } = finding;
  const other = releases.find(({ assignment }) => assignment.id === belongsTo)?.assignment;
  const isVisible =
    other && !whyNotOpen(other, await loadOwnTerms(db(), other, enrolmentId), new Date());
  const message = isVisible
    ? `${path} looks like the notebook of ${other.name}, not of this assignment.`
    : `${path} does not look like this assignment's notebook.`;
  return { kind, message };
}

/** Judged against what students were given, and never against a source. */
export async function findConcerns(
  assignment: Assignment,
  whose: Whose,
  stored: StoredFile[],
): Promise<Concern[]> {
  const [{ files, fault }, releases, attempts] = await Promise.all([
    openSubmittedFiles(stored),
    loadReleases(eq(assignments.courseId, assignment.courseId)),
    loadOwnAttempts(db(), whose),
  ]);
  if (fault) return [{ kind: "unreadable", message: fault }];
  const perRelease = releases.map(async (release) =>
    (await notebooksOf(release)).map((each) => ({ ...each, assignmentId: release.assignment.id })),
  );
  const all = (await Promise.all(perRelease)).flat();
  const wanted = all.filter(({ assignmentId }) => assignmentId === assignment.id);
  const rivals = all.filter(({ assignmentId }) => assignmentId !== assignment.id);
  const findings = judgeFiles(wanted, rivals, files);
  if (findings.length === 0 && (await isAnyRelease(assignment.id, stored))) {
    return wanted.map(({ path }) => untouched(path));
  }
  const last = attempts.findLast(isStanding);
  if (last && !findings.some(({ kind }) => kind === "unreadable")) {
    const own = releases.find((release) => release.assignment.id === assignment.id);
    findings.push(...(await leftOut(last, files, own?.files ?? [])));
  }
  return Promise.all(findings.map((finding) => explain(finding, releases, whose.enrolmentId)));
}

/** What is amiss with parked files, before they are handed in. */
export async function reviewFiles(actor: Actor, input: OwnFiles) {
  const { assignment } = await requireOpened(actor, input);
  const files = await loadParked(input);
  const last = (await loadOwnAttempts(db(), input)).findLast(isStanding);
  const contents = (some: StoredFile[]) => digestOf(some.map((file) => ({ ...file, path: "" })));
  return {
    concerns: await findConcerns(assignment, input, files),
    /** The attempt whose files these are, whatever they are called now. */
    sameAs: last && contents(last.files) === contents(files) ? last.number : null,
  };
}

export type Review = Awaited<ReturnType<typeof reviewFiles>>;
