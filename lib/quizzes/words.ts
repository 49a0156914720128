import { formatPoints } from "@/lib/marks/arithmetic";
import type { Sheet, SheetQuestion } from "./sheet";

export const questionsOf = ({ parts }: Sheet): SheetQuestion[] =>
  parts.flatMap(({ questions }) => questions);

export const WHAT_TO_DO: Record<SheetQuestion["kind"], string> = {
  one: "Choose one",
  several: "Choose all that are right",
  written: "Write your answer",
};

export const pointsInWords = (points: number): string =>
  `${formatPoints(points)} point${points === 1 ? "" : "s"}`;
