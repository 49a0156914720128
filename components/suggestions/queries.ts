import type { Asking, AskingPreview } from "@/lib/suggestions/ask";
import type { SuggestionStatus } from "@/lib/suggestions/get-status";
import type { SuggestionList } from "@/lib/suggestions/list-suggestions";
import type { RequestPreview } from "@/lib/suggestions/preview-request";
import { live } from "../data/queries";

const pathOf = (assignmentId: string) => `/assignments/${assignmentId}/suggestions`;

export const statusQuery = (assignmentId: string) =>
  live<SuggestionStatus>(`${pathOf(assignmentId)}/status`, ({ progress }) => progress !== null);

/** A class's reasons are large, so they are read less often than the progress. */
export const listQuery = (assignmentId: string, isBusy: boolean) => ({
  ...live<SuggestionList>(pathOf(assignmentId), () => false),
  ...(isBusy && { refetchInterval: 4000 }),
});

export function askingQuery({ assignmentId, which, questionId, again }: Asking) {
  const query = new URLSearchParams({
    which,
    again: `${again}`,
    ...(questionId && { questionId }),
  });
  return {
    ...live<AskingPreview>(`${pathOf(assignmentId)}/preview?${query}`, () => false),
    gcTime: 0,
  };
}

export const requestQuery = (submissionId: string, questionId: string) => ({
  ...live<RequestPreview>(
    `/submissions/${submissionId}/suggestion-request?${new URLSearchParams({ questionId })}`,
    () => false,
  ),
  gcTime: 0,
  retry: false,
});
