import assert from "node:assert/strict";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { attempts, runs, submissions } from "@/db/schema";
import { readBlob } from "@/lib/storage/store";
import type { Outcome } from "./rush";

/** Throws unless each receipt has just one attempt, one run and the very bytes that were sent. */
export async function audit(assignmentId: string, outcomes: Outcome[]): Promise<void> {
  const here = eq(submissions.assignmentId, assignmentId);
  const rows = await db()
    .select({ attempt: attempts, files: submissions.files, runId: runs.id })
    .from(submissions)
    .leftJoin(attempts, eq(attempts.submissionId, submissions.id))
    .leftJoin(runs, eq(runs.submissionId, submissions.id))
    .where(here);
  assert.equal(rows.length, outcomes.length, "Work was lost or doubled.");
  const byStudent = new Map(rows.map((row) => [row.attempt?.enrolmentId, row]));
  for (const { student, receipts } of outcomes) {
    const stored = byStudent.get(student.enrolmentId);
    assert(stored?.runId, "A hand-in was lost, or has no run.");
    for (const { at, number, files } of receipts) {
      assert.deepEqual([number, at], [1, stored.attempt?.submittedAt?.toISOString()]);
      assert.equal(only(files).sha256, student.sha256, "A receipt has the wrong hash.");
    }
    const kept = await readBlob(only(stored.files).hash);
    assert(student.bytes.equals(kept), "A stored file is not the one that was sent.");
  }
}
