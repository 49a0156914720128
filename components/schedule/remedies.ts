import type { Reason } from "@/lib/schedule/types";
import type { linksOf } from "../shell/links";

type Remedy = { name: string; href: string; isForInstructors?: boolean };

/** Where to go about each thing that a step may wait for, if a person can hasten it. */
export function remediesFor(
  links: ReturnType<typeof linksOf>,
  id: string,
): Partial<Record<Reason, Remedy>> {
  const dates = {
    name: "Set dates",
    href: links.assignment(id, "deadlines"),
    isForInstructors: true,
  };
  const look = (status?: string) => ({ name: "Look", href: links.submissions(id, status) });
  return {
    ...{ no_opening: dates, no_deadline: dates, no_cutoff: dates },
    no_lms: { name: "Link it", href: links.lms, isForInstructors: true },
    not_run: look(),
    running: look(),
    failed_runs: look("failed"),
    drafts: look(),
    unreadable: look("unreadable"),
    unmarked: { name: "Mark", href: links.grading(id) },
    flagged: { name: "Look", href: links.grading(id, undefined, { only: "flagged" }) },
    proposal: { name: "Review it", href: links.assignment(id, "versions") },
    anonymous: { name: "End it in Settings", href: links.assignments, isForInstructors: true },
  };
}
