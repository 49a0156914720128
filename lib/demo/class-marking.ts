import type { CodeAnswer, MarkedAnswer } from "./bank/entry";
import type { DemoWork } from "./class-types";

export const UNANSWERED: MarkedAnswer = {
  points: 0,
  comment: "No answer here. Even two sentences on what you saw would have earned something.",
};

function verdict(share: number): string {
  if (share >= 0.9) return "Excellent work.";
  if (share >= 0.75) return "Good work, with a little to tighten up.";
  if (share >= 0.5) return "You have the main ideas. The details are worth another look.";
  return "This one did not come together. Bring it to the next lab and we will go through it.";
}

/** The manual marks, and an overall comment that lists the mistakes in the student's code. */
export function marking(
  code: CodeAnswer[],
  manual: Record<string, MarkedAnswer>,
  outOf: number,
): Pick<DemoWork, "marks" | "comment"> {
  const marks = Object.entries(manual).map(([question, { points, comment, itemIds }]) => ({
    question,
    points,
    comment,
    itemIds,
  }));
  const earned = [...code.map(({ earns }) => earns), ...marks.map(({ points }) => points)];
  const total = earned.reduce((sum, points) => sum + points, 0);
  const advice = code.flatMap(({ advice }) => (advice ? [`- ${advice}`] : []));
  return { marks, comment: [verdict(total / outOf), "", ...advice].join("\n").trim() };
}
