import { type QueryClient, useQuery } from "@tanstack/react-query";
import type { RubricSource, RubricUse, ShownRubric, ShownRubrics } from "@/lib/rubrics/get-rubrics";
import { live } from "../data/queries";

const FRESH_MS = 3000;

/** `staleTime` spares a request each time that a marker moves on to another answer. */
export const rubricsQuery = (assignmentId: string) => ({
  ...live<ShownRubrics>(`/assignments/${assignmentId}/rubrics`, () => false),
  refetchInterval: FRESH_MS,
  staleTime: FRESH_MS,
});

export const shownRubricOf = (rubrics: ShownRubrics | undefined, questionId: string) =>
  rubrics && Object.hasOwn(rubrics, questionId) ? rubrics[questionId] : undefined;

export const useRubric = (assignmentId: string, questionId: string): ShownRubric | undefined =>
  shownRubricOf(useQuery(rubricsQuery(assignmentId)).data, questionId);

/** Takes the rubrics from the reply to a change. A poll that left before it would undo them. */
export async function holdRubrics(
  client: QueryClient,
  assignmentId: string,
  rubrics: ShownRubrics,
) {
  const { queryKey } = rubricsQuery(assignmentId);
  await client.cancelQueries({ queryKey });
  client.setQueryData(queryKey, rubrics);
}

export const rubricUseQuery = (assignmentId: string, questionId: string) => ({
  ...live<RubricUse>(
    `/assignments/${assignmentId}/rubrics/use?${new URLSearchParams({ questionId })}`,
    () => false,
  ),
  refetchInterval: FRESH_MS,
  gcTime: 0,
});

export const rubricSourcesQuery = (assignmentId: string) => ({
  ...live<RubricSource[]>(`/assignments/${assignmentId}/rubrics/sources`, () => false),
  gcTime: 0,
});
