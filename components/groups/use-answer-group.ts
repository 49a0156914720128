import { useQuery } from "@tanstack/react-query";
import { KIND_NAMES } from "@/lib/answers/grouping";
import { groupsQuery } from "./queries";

export type AnswerGroup = { label: string; size: number; unmarked: number };

/** The group that an answer is in. All of a question's answers share one request. */
export function useAnswerGroup(
  assignmentId: string,
  questionId: string,
  submissionId: string,
): AnswerGroup | undefined {
  const { data } = useQuery({
    ...groupsQuery(assignmentId, questionId),
    enabled: questionId !== "",
  });
  const group = data?.groups.find(({ memberIds }) => memberIds.includes(submissionId));
  if (!group || data?.question?.id !== questionId) return undefined;
  return { label: KIND_NAMES[group.kind], size: group.memberIds.length, unmarked: group.unmarked };
}
