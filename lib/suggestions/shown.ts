import { eq } from "drizzle-orm";
import { suggestions } from "@/db/schema";
import type { Current } from "@/lib/assignments/versions";
import { loadMade } from "./made";
import type { Advice } from "./types";

export type ShownSuggestion = Advice & { id: string; stale: boolean };

/** For the marking desk, by question. A reason was veiled before it was stored. */
export async function loadShownSuggestions(current: Current, submissionId: string) {
  const made = await loadMade(current, eq(suggestions.submissionId, submissionId));
  return new Map<string, ShownSuggestion>(
    made.map(({ questionId, id, advice, stale }) => [questionId, { ...advice, id, stale }]),
  );
}
