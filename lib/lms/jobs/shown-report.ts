import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { assignments } from "@/db/schema";
import { isBlind } from "@/lib/anonymity/is-blind";
import { recordExport } from "@/lib/anonymity/record";
import type { Actor } from "@/lib/auth/actor";
import type { FetchReport } from "../fetch/types";
import type { PostReport } from "../post/types";
import type { JobRow } from "./run-job";

const outcomesOf = <Outcome>(lines: { outcome: Outcome }[]) =>
  lines.map(({ outcome }) => outcome).sort();

const fetchWithoutNames = (report: FetchReport): FetchReport => ({
  ...report,
  lines: outcomesOf(report.lines).map((outcome) => ({ outcome, students: [], files: [] })),
});

const NOBODY = { enrolmentId: "", name: "", handle: "", total: null, grade: null };

const postWithoutNames = (report: PostReport): PostReport => ({
  ...report,
  lines: outcomesOf(report.lines).map((outcome) => ({
    ...{ ...NOBODY, outcome },
    ...{ parts: [], doubts: [], notes: [] },
  })),
});

/**
 * Under anonymous marking a report is only a count of outcomes. A post's names and marks are for
 * whoever asked for them, on the record. It is judged on each read, as the setting can change.
 */
export async function shownReport(actor: Actor, job: JobRow, isFollowed: boolean) {
  const { request, report } = job;
  if (!report || (request.kind !== "fetch" && request.kind !== "post")) return report;
  const isIt = eq(assignments.id, request.assignmentId);
  const [assignment] = await db().select().from(assignments).where(isIt);
  if (!assignment || !isBlind(actor, assignment)) return report;
  if (request.kind === "fetch") return fetchWithoutNames(report as FetchReport);
  if (!isFollowed || job.userId !== actor.userId) return postWithoutNames(report as PostReport);
  await recordExport(actor, assignment);
  return report;
}
