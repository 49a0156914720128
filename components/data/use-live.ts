import {
  hashKey,
  type Query,
  type QueryKey,
  type UseQueryOptions,
  useQuery,
  useQueryClient,
} from "@tanstack/react-query";
import { useRef } from "react";

/** What the server last sent with a page, for each query. */
const lastSent = new WeakMap<Query, unknown>();

/**
 * A query whose first data came with the page. That is newer than what an earlier visit left in the
 * cache, unless the browser has gone back to a page that it had already.
 */
export function useLive<T, Key extends QueryKey, Sent = T>(
  options: UseQueryOptions<T, Error, T, Key>,
  sent: Sent,
  read: (sent: Sent) => NoInfer<T> = (data) => data as unknown as T,
) {
  const cache = useQueryClient().getQueryCache();
  const hash = hashKey(options.queryKey);
  const shown = useRef<string>(undefined);
  const isArriving = shown.current !== hash;
  shown.current = hash;
  const kept = isArriving ? cache.get(hash) : undefined;
  if (kept && !kept.isActive() && lastSent.get(kept) !== sent) cache.remove(kept);
  const result = useQuery({ ...options, initialData: () => read(sent) });
  const query = isArriving ? cache.get(hash) : undefined;
  if (query) lastSent.set(query, sent);
  return { data: result.data as T, error: result.error, refetch: result.refetch };
}
