import { useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import type { SourcePreview, SourceStatus } from "@/lib/sources/get-source";
import { live } from "../data/queries";

export const isUnderWay = (check: SourceStatus["check"]): boolean =>
  check?.state === "queued" || check?.state === "running";

/** The small status is polled, and the large preview follows it. */
export function useSource(assignmentId: string) {
  const path = `/assignments/${assignmentId}/source`;
  const status = useQuery(
    live<SourceStatus>(path, ({ check, validating }) => validating || isUnderWay(check)),
  );
  const preview = useQuery({
    ...live<SourcePreview>(`${path}/preview`, () => false),
    refetchInterval: false,
    refetchOnWindowFocus: false,
  });
  const { refetch } = preview;
  const isBehind = preview.isFetched && status.data?.revision !== preview.data?.revision;
  const polledAt = status.dataUpdatedAt;
  useEffect(() => {
    if (isBehind && polledAt) void refetch({ cancelRefetch: false });
  }, [isBehind, polledAt, refetch]);
  return { status: status.data, preview: preview.data, error: status.error ?? preview.error };
}
