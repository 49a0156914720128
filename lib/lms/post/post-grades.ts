import { db } from "@/db/client";
import { recordExport } from "@/lib/anonymity/record";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isOutOfTime } from "@/lib/feedback/visibility";
import { loadEntries } from "@/lib/grading/entries";
import { sumOfMax } from "@/lib/marks/arithmetic";
import type { Counterpart, Watch } from "../counterpart";
import { deliver } from "./deliver";
import { lineOf, maxGradeOf } from "./lines";
import { loadExcusedThere } from "./no-grade";
import type { Posting, Turn } from "./plan";
import { loadPosts } from "./posts";
import { type Delivered, revealAll } from "./read-back";
import { loadMarkDigests, stamper } from "./stamps";
import type { PostInput, PostLine, PostReport } from "./types";
import { type WorkThere, watchWork } from "./unfetched";

/** Reads one student afresh: markers go on working while a long class is posted. */
async function takeTurn(
  actor: Actor,
  { lms, input, maxGrade }: Posting,
  line: PostLine,
  there: WorkThere,
): Promise<Turn[]> {
  const { assignmentId } = input;
  const { enrolmentId } = line;
  const { assignment } = await requireAssignment(actor, assignmentId, "instructor");
  const current = await withCurrentVersion(db(), assignment);
  // Before the marks, so that an edit in between shows as a change, and is not lost.
  const stamp = stamper(current, await loadMarkDigests(assignmentId, enrolmentId));
  const [entry] = await loadEntries(current, enrolmentId);
  function skip(why: string): Turn[] {
    Object.assign(line, { outcome: "skipped", grade: null, takesBack: false, notes: [why] });
    return [];
  }
  if (!entry) return skip("Has left the course.");
  if (input.afterDeadline && !isOutOfTime(assignment, entry.terms.dates)) {
    return skip("Their deadline has not passed.");
  }
  const row = (await loadPosts(assignmentId, lms.address, enrolmentId)).get(enrolmentId) ?? {
    ...{ assignmentId, enrolmentId, address: lms.address },
    ...{ posted: null, unconfirmed: [] },
  };
  const max = sumOfMax(current.version.questions);
  const excusedThere = await loadExcusedThere(assignmentId);
  Object.assign(line, lineOf(entry, row, { max, maxGrade, lms, excusedThere }));
  const stamps = stamp(entry.grade, entry.terms, entry.work?.submissionId ?? null);
  return [{ current, entry, row, there, line, stamps }];
}

const gradesOf = (lines: PostLine[], { userIds }: Counterpart) =>
  lines.flatMap(({ enrolmentId, grade, takesBack }) => {
    const userId = userIds.get(enrolmentId);
    return userId && (grade !== null || takesBack) ? { userId, grade } : [];
  });

/** Sends finished grades and reads each back, or says what it would send. It can be repeated. */
export async function postGrades(
  actor: Actor,
  lms: Counterpart,
  input: PostInput,
  { progress, signal }: Watch<PostReport> = {},
): Promise<PostReport> {
  const { assignment, course } = await requireAssignment(actor, input.assignmentId, "instructor");
  const maxGrade = maxGradeOf(lms);
  await recordExport(actor, assignment);
  const posting = { course, lms, input, maxGrade };
  const current = await withCurrentVersion(db(), assignment);
  const max = sumOfMax(current.version.questions);
  const rows = await loadPosts(assignment.id, lms.address);
  const chosen = input.enrolmentIds && new Set(input.enrolmentIds);
  const excusedThere = await loadExcusedThere(assignment.id);
  const setting = { max, maxGrade, lms, excusedThere };
  const everyone = (await loadEntries(current)).map((entry) =>
    lineOf(entry, rows.get(entry.student.id), setting),
  );
  const lines = everyone.filter(({ enrolmentId }) => chosen?.has(enrolmentId) ?? true);
  const report = {
    dryRun: input.dryRun,
    max,
    maxGrade,
    lines,
    notes: [...lms.open.assignment.cautions],
  };
  const due = lines.filter(({ outcome }) => outcome === "not_reached");
  await progress?.(0, due.length, report);

  const workOf = watchWork(assignment.id, lms);
  const groups = new Map<unknown, PostLine[]>();
  for (const line of due) {
    const key = (await workOf(line.enrolmentId)).submission?.group?.id ?? line;
    groups.set(key, [...(groups.get(key) ?? []), line]);
  }
  const delivered: Delivered[] = [];
  let done = 0;
  for (const members of groups.values()) {
    signal?.throwIfAborted();
    const turns: Turn[] = [];
    for (const line of members) {
      turns.push(...(await takeTurn(actor, posting, line, await workOf(line.enrolmentId))));
    }
    if (done === 0 || members.length > 1) lms.open.expectGrades?.(gradesOf(everyone, lms));
    delivered.push(...(await deliver(posting, turns)));
    done += members.length;
    await progress?.(done, due.length, report);
  }
  if (input.reveal) report.notes.push(...(await revealAll(lms, delivered)));
  return report;
}
