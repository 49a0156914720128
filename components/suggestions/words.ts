import type { Accepted } from "@/lib/suggestions/accept";
import { plural } from "@/lib/text/words";

const SKIPPED: [keyof Accepted, string][] = [
  ["marked", "already marked"],
  ["changed", "changed by somebody meanwhile"],
  ["tested", "marked automatically"],
  ["stale", "out of date"],
];

export function describeAccepted(done: Accepted): string {
  const skipped = SKIPPED.flatMap(([why, words]) => (done[why] ? `${done[why]} ${words}` : []));
  const accepted = `Accepted ${plural(done.accepted, "suggestion")}.`;
  return skipped.length > 0 ? `${accepted} Skipped: ${skipped.join(", ")}.` : accepted;
}
