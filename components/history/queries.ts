import type { HistoryEntry } from "@/lib/history/get-history";
import { live } from "../data/queries";

export function historyQuery(submissionId: string, question?: string) {
  const query = question === undefined ? "" : `?${new URLSearchParams({ question })}`;
  return {
    ...live<HistoryEntry[]>(`/submissions/${submissionId}/history${query}`, () => false),
    gcTime: 0,
  };
}
