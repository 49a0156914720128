import { queryOptions, useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect } from "react";
import { claimAnswersAction, releaseClaimsAction } from "@/app/actions/markers";
import { unwrap } from "../data/api";
import { useEdits } from "./saving/drafts-context";
import { isReview, type Scope } from "./scripts";

const RENEW_MS = 30_000;
/** A desk that is left open lets go of its answers after a quarter of an hour. */
const MAX_RENEWALS = 30;

/** Holds the shown answer and the next unmarked ones, so that colleagues are given others. */
export function useClaims(assignmentId: string, scope: Scope, shownId: string | undefined) {
  const client = useQueryClient();
  const { drafts } = useEdits();
  const asked = { assignmentId, questionId: scope.question ?? null, mine: scope.only === "mine" };
  const pile = JSON.stringify(asked);
  const options = queryOptions({
    queryKey: ["claims", pile, shownId],
    queryFn({ signal }) {
      // Using the signal drops this request when the marker moves on. Coming straight back would
      // otherwise join it, and leave the answer in between as the last one claimed.
      signal.throwIfAborted();
      const skip = drafts.unsaved().map(({ target }) => target.submissionId);
      return unwrap(claimAnswersAction({ ...asked, shownId: shownId ?? null, skip }));
    },
    retry: false,
    gcTime: 0,
  });
  const { data, isPlaceholderData, refetch } = useQuery({
    ...options,
    enabled: shownId !== undefined,
    refetchInterval: ({ state }) => state.dataUpdateCount < MAX_RENEWALS && RENEW_MS,
    // What was reserved a moment ago is still held, so a quick marker need not wait.
    placeholderData: (last, query) => (query?.queryKey[1] === pile ? last : undefined),
  });
  useEffect(
    // If this is not heard, the claims lapse.
    () => () => void releaseClaimsAction(assignmentId).catch(() => undefined),
    [assignmentId],
  );
  const next = isReview(scope) ? [] : (data?.next ?? []);
  return {
    reserved: next.slice(next.indexOf(shownId ?? "") + 1),
    alsoHere: isPlaceholderData ? [] : (data?.alsoHere ?? []),
    renew: () => void refetch(),
    /** Undefined when the server cannot be asked. */
    ask: () => client.fetchQuery(options).catch(() => undefined),
  };
}
