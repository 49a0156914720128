import { describePenalty } from "@/lib/activity/describe";
import type { Deadlines } from "@/lib/deadlines/get-deadlines";
import { penaltyExample } from "@/lib/deadlines/penalty-example";
import { formatInstant } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { useCourse } from "../shell/course-context";
import { COUNTING_NAMES } from "./words";

export function RulesCard({ rules, max }: Pick<Deadlines, "rules" | "max">) {
  const { timeZone } = useCourse();
  const at = (instant: string | null, none: string) =>
    instant ? formatInstant(instant, timeZone) : none;
  const { lateEnrolmentDays: days, penalty } = rules;
  const facts = {
    Opens: at(rules.opensAt, "From the start"),
    Due: at(rules.dueAt, "No due time"),
    "Cut-off": at(rules.cutoffAt, "None"),
    "Attempt that counts": COUNTING_NAMES[rules.counting],
    "Missing work": rules.missingIsZero ? "Counts as zero" : "Is left blank",
    "Late enrolment": days === null ? "No extra time" : `${plural(days, "day")} from enrolling`,
  };
  return (
    <section aria-label="Rules" className="card min-w-0 flex-1 p-4">
      <dl className="grid grid-cols-2 gap-x-4 gap-y-3 sm:grid-cols-3">
        {Object.entries(facts).map(([name, fact]) => (
          <div key={name}>
            <dt className="text-xs text-muted">{name}</dt>
            <dd className="font-medium">{fact}</dd>
          </div>
        ))}
        <div className="col-span-full">
          <dt className="text-xs text-muted">Late work</dt>
          <dd className="font-medium first-letter:uppercase">{describePenalty(penalty)}</dd>
          <dd className="text-muted">
            {penaltyExample(penalty, max)}
            {rules.cutoffAt && " After the cut-off it earns nothing."}
          </dd>
        </div>
      </dl>
    </section>
  );
}
