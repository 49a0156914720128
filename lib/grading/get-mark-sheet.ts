import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireSubmission } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { mayAlterTotals } from "@/lib/deadlines/may-alter-totals";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { loadShownSuggestions } from "@/lib/suggestions/shown";
import { loadAssessment } from "./assessments";
import { loadGuides } from "./guides";
import { wantedIn } from "./pile";
import { savedMarkOf, scoringOf } from "./saved-mark";

export type MarkSheet = Awaited<ReturnType<typeof getMarkSheet>>;

/** One submission's marks, for the panel beside its notebook. */
export async function getMarkSheet(actor: Actor, submissionId: string) {
  const { assignment } = await requireSubmission(actor, submissionId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const { result, run, scores, marks, failure } = await loadAssessment(current, submissionId);
  const guides = await loadGuides(current.version);
  const suggested = await loadShownSuggestions(current, submissionId);
  return {
    submissionId,
    assignmentId: assignment.id,
    status: result.status,
    wanted: wantedIn(result),
    failure,
    /** Changes whenever the notebook would be shown differently. */
    notebookKey: run?.id ?? current.version.id,
    total: result.total,
    ...((await mayAlterTotals(db(), assignment)) && { isBeforeSteps: true }),
    max: result.max,
    overall: savedMarkOf(marks.get(WHOLE_SUBMISSION)),
    questions: current.version.questions.map((question, index) => ({
      id: question.id,
      kind: question.kind,
      max: question.max,
      notebook: question.notebook,
      cellIds: question.cellIds,
      score: scores.get(question.id) ?? null,
      mark: savedMarkOf(
        marks.get(question.id),
        scoringOf(current, question.id),
        scores.get(question.id)?.points,
      ),
      suggestion: suggested.get(question.id),
      modelAnswerHtml: guides[index]?.modelAnswerHtml ?? null,
      markSchemeHtml: guides[index]?.markSchemeHtml ?? null,
    })),
  };
}
