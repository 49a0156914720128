import { formatDuration } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { formatSigned } from "./arithmetic";
import type { Grade } from "./grade";
import type { Lateness, PenaltyRule } from "./penalty";
import type { Terms } from "./terms";

function describeCost(
  { periods, percent, afterCutoff, waived }: Lateness,
  rule: PenaltyRule | null,
) {
  if (waived) return "the penalty is waived";
  if (afterCutoff) return "work from after the cut-off earns nothing";
  if (!rule) return undefined;
  if (rule.kind === "zero" && percent > 0) return "late work earns nothing";
  if (rule.kind === "zero" || periods === 0) return "within the grace period";
  const rate = `${plural(periods, rule.per)} begun, at ${rule.percent}% each`;
  const capped = percent === rule.cap ? ` up to ${rule.cap}%` : "";
  const rounded = rule.wholeMarks ? ", rounded to a whole mark" : "";
  return `${percent}% of the ${rule.of} (${rate}${capped})${rounded}`;
}

/** A line between what the work earned and what the student gets. */
export type GradeStep = { points: number; text: string };

type Reasons = Pick<Terms, "adjustmentReason">;

/** Lateness that nothing would charge for is not mentioned. */
export function gradeSteps(grade: Grade, terms: Reasons, rule: PenaltyRule | null): GradeStep[] {
  const { late, penalty, adjustment } = grade;
  const steps: GradeStep[] = [];
  const cost = late && describeCost(late, rule);
  if (cost) {
    steps.push({ points: 0 - penalty, text: `${formatDuration(late.seconds)} late: ${cost}` });
  }
  if (adjustment !== 0) {
    const reason = terms.adjustmentReason && `: ${terms.adjustmentReason}`;
    steps.push({ points: adjustment, text: `Individual adjustment${reason}` });
  }
  return steps;
}

/** In plain text, a line for each step. Empty where the grade is just what the work earned. */
export function describeGrade(grade: Grade, terms: Reasons, rule: PenaltyRule | null): string {
  if (grade.state === "excused") return "Excused.";
  if (grade.state === "missing") return "No work was handed in.";
  return gradeSteps(grade, terms, rule)
    .map(({ points, text }) => (points === 0 ? text : `${text} (${formatSigned(points)})`))
    .join("\n");
}
