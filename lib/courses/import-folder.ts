import { z } from "zod";
import type { Transaction } from "@/db/client";
import { commitOrRehearse } from "@/db/rehearse";
import type { Origin } from "@/db/schema/columns";
import { addSource, type SourceOutcome } from "@/lib/assignments/add-source";
import { followConfig } from "@/lib/assignments/follow-config";
import { requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { type CarriedCounts, sumCarried } from "@/lib/carry-over/describe";
import { followConfiguredRules } from "@/lib/deadlines/configured-rules";
import { queueRuns } from "@/lib/grading/runs";
import type { ConfiguredRules } from "@/lib/integrations/course-config";
import type { HandIn } from "@/lib/integrations/course-folder";
import { withoutFetchedCopies } from "@/lib/lms/fetch/copies";
import type { StoredFile } from "@/lib/storage/files";
import { recordAttempts, type Work } from "@/lib/submissions/record-attempts";
import { submittedAtOf } from "@/lib/submissions/submitted-at";
import { openRoster, type Roster } from "./roster";

export type FolderAssignment = {
  name: string;
  /** Empty keeps the stored source. */
  files: StoredFile[];
  handIns: HandIn<StoredFile>[];
  /** The seconds for one cell that the course's configuration gives. */
  timeLimit?: number;
  rules?: ConfiguredRules;
};

export type FolderImport = {
  courseId: string;
  assignments: FolderAssignment[];
  origin: Origin;
  preview?: boolean;
  autograde?: boolean;
  /** A longer time for each cell when a new source is validated. */
  cellSeconds?: number;
};

export type AssignmentReport = SourceOutcome & {
  name: string;
  submissions: { imported: number; unchanged: number };
  /** What became of the marks of earlier attempts. */
  marks: CarriedCounts;
};

async function toWork(roster: Roster, handIns: HandIn<StoredFile>[]): Promise<Work[]> {
  const spellings = new Set(handIns.map(({ username }) => username));
  const work: Work[] = [];
  for (const handIn of handIns) {
    const { username, files } = handIn;
    const email = z.email().safeParse(username.toLowerCase()).data;
    const alike = roster.find({ username, email });
    // `Ada` and `ada` are one person, unless each has a folder.
    const known =
      alike.find((person) => person.username === username) ??
      alike.find((person) => !spellings.has(person.username ?? ""));
    const student = known ?? roster.stage({ username, email: alike.length ? null : email });
    work.push({
      enrolmentIds: [student.id],
      files,
      submittedAt: handIn.submittedAt ?? (await submittedAtOf(handIn)),
    });
  }
  await roster.save();
  return work;
}

async function importOne(
  tx: Transaction,
  roster: Roster,
  { name, files, handIns, timeLimit, rules }: FolderAssignment,
  input: FolderImport & { actor: Actor; timeZone: string },
): Promise<AssignmentReport> {
  const added = await addSource(tx, { ...input, author: input.actor.name, name, files });
  if (!added.stored) {
    const submissions = { imported: 0, unchanged: 0 };
    return { ...added.report, name, submissions, marks: sumCarried([]) };
  }
  const { report, stored } = await followConfig(tx, added.report, added.stored, {
    files,
    timeLimit,
  });
  const work = await toWork(roster, handIns);
  const reading = rules && {
    assignmentId: stored.assignment.id,
    configured: rules,
    timeZone: input.timeZone,
  };
  const untimed = work.filter(({ submittedAt }) => !submittedAt).length;
  const notes = reading ? await followConfiguredRules(tx, input.actor, reading, untimed) : [];
  const configNote = [report.configNote, ...notes].filter(Boolean).join(" ") || undefined;
  const own = await withoutFetchedCopies(tx, stored.assignment.id, work);
  const recorded = await recordAttempts(tx, stored.assignment.id, own, input.origin);
  const imported = recorded.flatMap(({ submissionId }) => submissionId ?? []);
  if (input.autograde) await queueRuns(tx, stored, imported);
  const submissions = { imported: imported.length, unchanged: work.length - imported.length };
  return {
    ...report,
    name,
    configNote,
    submissions,
    marks: sumCarried(recorded.map(({ marks }) => marks)),
  };
}

/** Stores sources and the work handed in for them, all in one transaction. It can be repeated. */
export async function importFolder(actor: Actor, input: FolderImport): Promise<AssignmentReport[]> {
  const { timeZone } = (await requireCourse(actor, input.courseId, "instructor")).course;
  return commitOrRehearse(input.preview ?? false, async (tx) => {
    const roster = await openRoster(tx, input.courseId);
    const reports: AssignmentReport[] = [];
    for (const assignment of input.assignments) {
      reports.push(await importOne(tx, roster, assignment, { ...input, actor, timeZone }));
    }
    return reports;
  });
}
