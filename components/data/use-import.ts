import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useId } from "react";
import type { Answer } from "@/app/_server/action";
import { unwrap } from "./api";
import { useAction } from "./use-action";

/** Every import first shows what it would do with `input`, and then, when asked, what it did. */
export function useImport<Input extends object, Report>(
  action: (input: Input & { preview: boolean }) => Promise<Answer<Report>>,
  input: Input | undefined,
) {
  const commit = useAction(action);
  const preview = useQuery({
    queryKey: ["preview", useId(), input],
    queryFn: () => (input ? unwrap(action({ ...input, preview: true })) : null),
    placeholderData: keepPreviousData,
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
    retry: false,
  });
  return {
    report: commit.data ?? preview.data ?? undefined,
    error: preview.error ?? commit.error,
    checking: input !== undefined && preview.isFetching,
    ready: Boolean(preview.data) && !preview.isFetching,
    importing: commit.isPending,
    done: commit.isSuccess,
    confirm: () => input && commit.mutate({ ...input, preview: false }),
  };
}
