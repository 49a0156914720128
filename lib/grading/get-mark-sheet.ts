import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireSubmission } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import type { Question } from "@/lib/dialects/questions";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { renderCode } from "@/lib/render/code";
import { renderMarkdown } from "@/lib/render/markdown";
import { loadAssessment } from "./assessments";
import { wantedIn } from "./pile";
import { savedMarkOf, scoringOf } from "./write-marks";

function renderGuide({ guide }: Question) {
  const answer = guide?.modelAnswer;
  const renderAnswer = (source: string) =>
    answer?.type === "code" ? renderCode(source, "python") : renderMarkdown(source, "notebook");
  return {
    modelAnswerHtml: answer ? renderAnswer(answer.source) : null,
    markSchemeHtml: guide?.markScheme ? renderMarkdown(guide.markScheme) : null,
  };
}

export type MarkSheet = Awaited<ReturnType<typeof getMarkSheet>>;

/** One submission's marks, for the panel beside its notebook. */
export async function getMarkSheet(actor: Actor, submissionId: string) {
  const { assignment } = await requireSubmission(actor, submissionId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const { result, run, scores, marks, failure } = await loadAssessment(current, submissionId);
  return {
    submissionId,
    assignmentId: assignment.id,
    status: result.status,
    wanted: wantedIn(result),
    failure,
    /** Changes whenever the notebook would be shown differently. */
    notebookKey: run?.id ?? current.version.id,
    total: result.total,
    max: result.max,
    overall: savedMarkOf(marks.get(WHOLE_SUBMISSION)),
    questions: current.version.questions.map((question) => ({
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
      ...renderGuide(question),
    })),
  };
}
