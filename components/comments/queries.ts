import { queryOptions } from "@tanstack/react-query";
import type { ReusableComment } from "@/lib/comments/list-comments";
import { getJson, RequestFailed, withPrefix } from "../data/api";

export const COMMENTS_KEY = ["comments"];

/** Not `live`, which would fetch it again after every change on the page. */
export const commentsQuery = (assignmentId: string, questionId: string) =>
  queryOptions({
    queryKey: [...COMMENTS_KEY, assignmentId, questionId],
    queryFn: () =>
      getJson<ReusableComment[]>(
        `/assignments/${assignmentId}/comments?${new URLSearchParams({ questionId })}`,
      ),
    gcTime: 60 * 60_000,
  });

export const markdownQuery = (text: string) =>
  queryOptions({
    queryKey: ["markdown", text],
    async queryFn(): Promise<string> {
      const reply = await fetch(withPrefix("/api/markdown"), { method: "POST", body: text })
        .then((response) => response.json())
        .catch(() => ({}));
      if (typeof reply.html !== "string") throw new RequestFailed(reply.error);
      return reply.html;
    },
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 60_000,
    refetchOnReconnect: true,
  });
