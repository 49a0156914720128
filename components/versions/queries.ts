import { queryOptions } from "@tanstack/react-query";
import type { FileChange } from "@/lib/versions/file-changes";
import type { Versions } from "@/lib/versions/get-versions";
import { apiUrl, getJson } from "../data/api";
import { live } from "../data/queries";

const home = (assignmentId: string) => `/assignments/${assignmentId}/versions`;

export const versionsQuery = (assignmentId: string) =>
  live<Versions>(home(assignmentId), ({ proposal }) => proposal?.isBusy ?? false);

/** `id` is a version's or the proposal's, and `after` the number of the version before it. */
export const sourceChangesQuery = (assignmentId: string, id: string, after: number) =>
  queryOptions({
    queryKey: ["source-changes", id, after],
    queryFn: () => getJson<FileChange[]>(`${home(assignmentId)}/changes?id=${id}`),
    staleTime: Number.POSITIVE_INFINITY,
  });

export const sourceUrl = (assignmentId: string, id: string) =>
  apiUrl(`${home(assignmentId)}/source?id=${id}`);
