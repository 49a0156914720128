import { gradingView } from "@/app/_server/grading-view";
import type { Props } from "@/app/_server/page";
import { toJsonText } from "@/components/data/json-text";
import { InsightOverview } from "@/components/insight/insight-overview";
import { QuestionDetail } from "@/components/insight/question-detail";
import { getInsight } from "@/lib/insight/get-insight";
import { getQuestionInsight } from "@/lib/insight/get-question-insight";

export const metadata = { title: "Insight" };

export default function InsightPage(props: Props<"courseId">) {
  return gradingView("insight", props, async (actor, assignmentId) => {
    const { question } = await props.searchParams;
    const insight = await getInsight(actor, assignmentId);
    const questionIds = insight.questions.map(({ id }) => id);
    const questionId = questionIds.find((id) => id === question);
    if (!questionId) return <InsightOverview assignmentId={assignmentId} initial={insight} />;
    const initial = toJsonText(await getQuestionInsight(actor, { assignmentId, questionId }));
    return (
      <QuestionDetail key={questionId} {...{ assignmentId, questionId, questionIds, initial }} />
    );
  });
}
