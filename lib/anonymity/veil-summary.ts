import type { Summary } from "@/lib/grading/summaries";
import type { Veil } from "./veil";

const veiled = new WeakMap<Summary, Summary>();

/** A summary whose messages name no author and no file of theirs. */
export function veilSummary(summary: Summary, makeVeil: () => Veil): Summary {
  const { repairs, unreadable, failure } = summary;
  if (repairs.length === 0 && !unreadable && !failure) return summary;
  const known = veiled.get(summary);
  if (known) return known;
  const veil = makeVeil();
  const made = {
    ...summary,
    repairs: repairs.map(veil.repair),
    unreadable: veil.unreadable(unreadable),
    failure: veil.failure(failure),
  };
  veiled.set(summary, made);
  return made;
}
