import type { Current } from "@/lib/assignments/versions";
import { type Judgement, NO_JUDGEMENT } from "@/lib/marks/judgement";
import { pointsGiven, rubricOf } from "@/lib/marks/rubric";
import type { Mark } from "./assessments";

/** A judgement as it is shown: `points` are what it comes to, also where a rubric gives them. */
export type SavedMark = Judgement & Pick<Mark, "revision" | "markerName">;

export function scoringOf({ assignment, version }: Current, questionId: string) {
  const max = version.questions.find(({ id }) => id === questionId)?.max ?? 0;
  return { max, rubric: rubricOf(assignment.rubrics, questionId) };
}

export function savedMarkOf(
  stored: Judgement & Partial<SavedMark> = NO_JUDGEMENT,
  scoring: Parameters<typeof pointsGiven>[1] = { max: 0 },
  auto: number | null = null,
): SavedMark {
  const { ticks, comment, notes, flag, revision = 0, markerName = "" } = stored;
  const points = pointsGiven(stored, scoring, auto);
  return { points, ticks, comment, notes, flag, revision, markerName };
}
