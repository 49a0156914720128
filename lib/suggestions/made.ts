import { and, eq, isNotNull, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { suggestionSettings, suggestions } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import { stillFresh } from "./grounds";

export type Made = Awaited<ReturnType<typeof loadMade>>[number];

/** Some of an assignment's suggestions. It has none while they are turned off. */
export async function loadMade(current: Current, which?: SQL) {
  const { id, assignmentId, submissionId, questionId, advice, grounds, finishedAt } = suggestions;
  const rows = await db()
    .select({ id, submissionId, questionId, advice, grounds, finishedAt })
    .from(suggestions)
    .innerJoin(suggestionSettings, eq(suggestionSettings.assignmentId, assignmentId))
    .where(
      and(
        eq(assignmentId, current.assignment.id),
        eq(suggestions.state, "made"),
        isNotNull(suggestionSettings.host),
        which,
      ),
    );
  if (rows.length === 0) return [];
  const fresh = await stillFresh(current, rows);
  return rows.flatMap((row) =>
    row.advice ? { ...row, advice: row.advice, stale: !fresh.has(row) } : [],
  );
}
