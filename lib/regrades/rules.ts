export const MAX_REASON_LENGTH = 2000;
export const MAX_REPLY_LENGTH = 5000;
/** A student who has had an answer may come back once. */
const MAX_REQUESTS = 2;

export type Window =
  { state: "unset"; until: null } | { state: "unreleased" | "open" | "closed"; until: string };

type Dates = { regradesUntil: Date | null; feedbackReleasedAt: Date | null };

export function windowOf({ regradesUntil, feedbackReleasedAt }: Dates, now: Date): Window {
  if (!regradesUntil) return { state: "unset", until: null };
  const until = regradesUntil.toISOString();
  if (regradesUntil <= now) return { state: "closed", until };
  return { state: feedbackReleasedAt ? "open" : "unreleased", until };
}

export const ALREADY_ASKED = "An earlier request is still waiting.";

/** Why a question cannot be asked about, given its mark and the requests made about it so far. */
export function refuseRequest(points: number | null, earlier: { replies: unknown[] }[]) {
  if (earlier.some(({ replies }) => replies.length === 0)) return ALREADY_ASKED;
  if (earlier.length >= MAX_REQUESTS) return "It has been answered twice already.";
  return points === null ? "It has not been marked yet." : undefined;
}
