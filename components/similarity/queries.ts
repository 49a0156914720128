import { queryOptions } from "@tanstack/react-query";
import type { Pair } from "@/lib/similarity/get-pair";
import type { Similarity } from "@/lib/similarity/get-similarity";
import { getJson } from "../data/api";
import { live } from "../data/queries";

export const similarityQuery = (assignmentId: string) =>
  live<Similarity>(`/assignments/${assignmentId}/similarity`, ({ leads }) => !leads);

export const pairQuery = (assignmentId: string, a: string, b: string) =>
  queryOptions({
    queryKey: ["pair", assignmentId, a, b],
    queryFn: () =>
      getJson<Pair>(`/assignments/${assignmentId}/similarity?${new URLSearchParams({ a, b })}`),
    staleTime: 60_000,
    gcTime: 60_000,
  });
