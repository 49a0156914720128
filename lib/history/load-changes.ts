import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { isAmong } from "@/db/rows";
import { markChanges, regrades, users } from "@/db/schema";
import { type Judgement, NO_JUDGEMENT } from "@/lib/marks/judgement";
import { type StoredRequest, selectRequests } from "@/lib/regrades/requests";
import type { Change } from "./fold";

type Row = typeof markChanges.$inferSelect;

/** Rows of runs, and those from before rubrics, have no detail. */
const judgementOf = (points: number | null, comment: string | null, detail: Row["detail"]) =>
  ({ ...NO_JUDGEMENT, ...detail, points, comment: comment ?? "" }) satisfies Judgement;

function fromRow({ row, name }: { row: Row; name: string | null }): Change {
  const { submissionId, questionId, userId, runId, event } = row;
  return {
    ...{ submissionId, questionId, userId, event, at: row.createdAt },
    source: runId ? "run" : userId ? "person" : "system",
    who: runId ? "Autograder" : (name ?? "Markbook"),
    before: judgementOf(row.previousPoints, row.previousComment, row.previousDetail),
    after: judgementOf(row.points, row.comment, row.detail),
  };
}

function fromRequest(request: StoredRequest): Change[] {
  const { submissionId, questionId, reason, createdAt, replies } = request;
  const step = {
    submissionId,
    questionId,
    userId: null,
    before: NO_JUDGEMENT,
    after: NO_JUDGEMENT,
  };
  const asked = { event: "Regrade requested", message: reason, at: createdAt };
  return [
    { ...step, ...asked, source: "student", who: "The student" },
    ...replies.map(({ text, markerName, at }): Change => {
      const answered = { event: "Regrade answered", message: text, at: new Date(at) };
      return { ...step, ...answered, source: "person", who: markerName };
    }),
  ];
}

/** All that happened to some submissions' marks, oldest first. */
export async function loadChanges(assignmentId: string, submissionIds: string[]) {
  const [rows, requests] = await Promise.all([
    db()
      .select({ row: markChanges, name: users.name })
      .from(markChanges)
      .leftJoin(users, eq(users.id, markChanges.userId))
      .where(isAmong(markChanges.submissionId, submissionIds))
      .orderBy(markChanges.id),
    selectRequests(assignmentId, isAmong(regrades.submissionId, submissionIds)),
  ]);
  // A row's time is when its transaction began, so the log's own order is the truer one.
  const changes = rows.map(fromRow);
  for (const step of requests.flatMap(fromRequest)) {
    changes.splice(changes.findLastIndex(({ at }) => at <= step.at) + 1, 0, step);
  }
  return changes;
}
