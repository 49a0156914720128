import type { Errors } from "@/lib/insight/get-errors";
import type { Insight } from "@/lib/insight/get-insight";
import type { QuestionInsight } from "@/lib/insight/get-question-insight";
import type { QuestionRef } from "@/lib/insight/load-class";
import { live } from "../data/queries";

const pathOf = (part: string, { assignmentId, questionId }: QuestionRef) =>
  `/assignments/${assignmentId}/insight/${part}?${new URLSearchParams({ questionId })}`;

export const insightQuery = (assignmentId: string) =>
  live<Insight>(`/assignments/${assignmentId}/insight`, ({ busy }) => busy);

export const questionQuery = (question: QuestionRef) =>
  live<QuestionInsight>(pathOf("question", question), ({ busy }) => busy);

export const errorsQuery = (question: QuestionRef, busy: boolean) =>
  live<Errors>(pathOf("errors", question), () => busy);
