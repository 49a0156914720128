import { queryOptions } from "@tanstack/react-query";
import type { Earlier } from "@/lib/carry-over/get-earlier-mark";
import type { GroupDetail } from "@/lib/groups/get-group";
import type { QuestionGroups } from "@/lib/groups/get-groups";
import { getJson } from "../data/api";
import { live } from "../data/queries";

const about = (questionId: string) => new URLSearchParams({ questionId });

export const groupsQuery = (assignmentId: string, questionId = "") => ({
  ...live<QuestionGroups>(`/assignments/${assignmentId}/groups?${about(questionId)}`, () => false),
  // The desk asks again with each answer that it shows.
  staleTime: 10_000,
});

const fixed = <T>(path: string, gcTime: number) =>
  queryOptions({
    queryKey: ["groups", path],
    queryFn: () => getJson<T>(path),
    staleTime: Number.POSITIVE_INFINITY,
    gcTime,
  });

/** Not live: the marks that a group's mark replaces must be the ones that the marker has read. */
export const groupQuery = (submissionId: string, questionId: string) =>
  fixed<GroupDetail | null>(`/submissions/${submissionId}/group?${about(questionId)}`, 0);

export const answersQuery = (assignmentId: string, questionId: string, ids: string[]) =>
  fixed<Record<string, string>>(
    `/assignments/${assignmentId}/answers?${about(questionId)}&submissionIds=${ids.join()}`,
    60_000,
  );

export const earlierMarkQuery = (submissionId: string, questionId: string) =>
  fixed<Earlier | null>(`/submissions/${submissionId}/earlier-mark?${about(questionId)}`, 0);
