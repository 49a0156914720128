import { getErrors } from "@/lib/insight/get-errors";
import { getInsight } from "@/lib/insight/get-insight";
import { getQuestionInsight } from "@/lib/insight/get-question-insight";
import { getPair } from "@/lib/similarity/get-pair";
import { getSimilarity } from "@/lib/similarity/get-similarity";
import { reportSimilarity } from "@/lib/similarity/report-similarity";
import { type Ids, instructor, marker, type UseCase } from "./case";

export const useCases = ({ assignmentId, submissionId }: Ids): UseCase[] => [
  marker(getInsight, assignmentId),
  marker(getQuestionInsight, { assignmentId, questionId: "why" }),
  marker(getErrors, { assignmentId, questionId: "why" }),
  marker(getSimilarity, assignmentId),
  marker(getPair, { assignmentId, a: submissionId, b: submissionId }),
  instructor(reportSimilarity, { assignmentId, limit: 10 }),
];
