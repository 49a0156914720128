import type { NotebookQuestion } from "@/lib/dialects/types";
import type { Cell } from "@/lib/notebook/types";
import { gradeIdOf, isQuestion, kindOf, pointsOf } from "./markup";
import { cutRegions, cutSecrets, withoutMarkers } from "./regions";

function guideOf(cell: Cell, answer: Cell | undefined): NotebookQuestion["guide"] {
  const markScheme = cutRegions(cell.source, "MARK SCHEME").passages.join("\n\n").trim();
  if (!answer && !markScheme) return undefined;
  const modelAnswer = answer && {
    type: answer.type,
    source: withoutMarkers(cutSecrets(answer.source).source, "SOLUTION"),
  };
  return { ...(modelAnswer && { modelAnswer }), ...(markScheme && { markScheme }) };
}

/** A test's model answer is that of the nearest code answer above it. */
export function questionsOf(cells: Cell[]): NotebookQuestion[] {
  const questions: NotebookQuestion[] = [];
  let codeAnswer: Cell | undefined;
  for (const cell of cells) {
    const kind = kindOf(cell);
    if (cell.type === "code" && (kind === "answer" || kind === "manual")) codeAnswer = cell;
    if (!isQuestion(kind)) continue;
    const guide = guideOf(
      cell,
      kind === "test" ? codeAnswer : kind === "manual" ? cell : undefined,
    );
    questions.push({
      name: gradeIdOf(cell),
      kind: kind === "test" ? "auto" : "manual",
      max: pointsOf(cell),
      cellIds: [cell.id],
      ...(guide && { guide }),
    });
  }
  return questions;
}
