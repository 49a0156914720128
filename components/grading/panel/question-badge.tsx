import { OUTCOMES } from "@/lib/dialects/outcomes";
import type { ScoreState } from "@/lib/dialects/types";
import type { MarkSheet } from "@/lib/grading/get-mark-sheet";
import { Badge, type Tone } from "../../ui/badge";

export type SheetQuestion = MarkSheet["questions"][number];

const TONES: Partial<Record<ScoreState, Tone>> = {
  passed: "good",
  partial: "warn",
  unanswered: "warn",
  needs_marking: "accent",
};

export function QuestionBadge({ question: { kind, score, mark } }: { question: SheetQuestion }) {
  const state = score?.state ?? (kind === "manual" ? "needs_marking" : undefined);
  if (!state) return <Badge>Not autograded</Badge>;
  if (state === "needs_marking" && mark.points !== null) return <Badge tone="good">Marked</Badge>;
  return <Badge tone={TONES[state] ?? "bad"}>{score?.outcome ?? OUTCOMES[state]}</Badge>;
}
