import { formatPoints, sumPoints } from "@/lib/marks/arithmetic";
import { latenessOf, type PenaltyRule, penaltyOn } from "@/lib/marks/penalty";
import { plural } from "@/lib/text/words";

const MINUTES = { day: 1440, hour: 60, minute: 1 };

/** Exact, where `formatDuration` rounds. */
function inWords(minutes: number): string {
  let left = minutes;
  const parts = Object.entries(MINUTES).flatMap(([unit, size]) => {
    const count = Math.floor(left / size);
    left %= size;
    return count > 0 ? plural(count, unit) : [];
  });
  return parts.join(" ");
}

/** A worked example, by the very arithmetic that marks get. */
export function penaltyExample(rule: PenaltyRule | null, max: number): string {
  if (!rule) return "Late work is flagged, and loses no marks.";
  const outOf = max || 100;
  const earned = Math.round(outOf * 0.8) || outOf;
  const dates = { opensAt: null, dueAt: new Date(0).toISOString(), cutoffAt: null };
  function at(minutes: number): string {
    const late = latenessOf(
      new Date(minutes * 60_000).toISOString(),
      { dates, waived: false },
      rule,
    );
    const left = sumPoints([earned, -penaltyOn({ earned, max: outOf }, late, rule)]);
    return `${formatPoints(left)} if it is ${inWords(minutes)} late`;
  }
  const { graceMinutes: grace } = rule;
  const cases = [
    ...(grace > 0 ? [at(grace)] : []),
    at(grace + 1),
    ...(rule.kind === "rate"
      ? [at(3 * MINUTES[rule.per] + (grace < MINUTES[rule.per] ? 0 : grace))]
      : []),
  ];
  return `Work that earns ${formatPoints(earned)} of ${formatPoints(outOf)} gets ${new Intl.ListFormat("en-GB").format(cases)}.`;
}
