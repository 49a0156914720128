import type { Summary } from "@/lib/grading/summaries";
import type { Identity } from "./find-names";
import { veilOf } from "./veil";

const veiled = new WeakMap<Summary, Summary>();

/** A summary whose messages name no author and no file of theirs. */
export function veilSummary(summary: Summary, authors: Identity[]): Summary {
  const { repairs, unreadable, failure } = summary;
  if (repairs.length === 0 && !unreadable && !failure) return summary;
  const known = veiled.get(summary);
  if (known) return known;
  const veil = veilOf(authors);
  const made = {
    ...summary,
    repairs: repairs.map(veil.repair),
    unreadable: veil.unreadable(unreadable),
    failure: veil.failure(failure),
  };
  veiled.set(summary, made);
  return made;
}
