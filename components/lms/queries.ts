import { useQuery } from "@tanstack/react-query";
import type { Answer } from "@/app/_server/action";
import type { LmsStatus } from "@/lib/lms/status/get-status";
import { unwrap } from "../data/api";
import { live } from "../data/queries";

export const lmsStatusQuery = (courseId: string) =>
  live<LmsStatus>(`/courses/${courseId}/lms`, ({ jobs }) => jobs.some((job) => !job.finishedAt));

export const lmsTroubleQuery = (courseId: string) =>
  live<{ trouble: string | null }>(`/courses/${courseId}/lms/trouble`, () => false);

/** Asks the LMS once each time that a form is opened, and never by polling. */
export const useAskLms = <T>(what: string, ask: (id: string) => Promise<Answer<T>>, id: string) =>
  useQuery({
    queryKey: ["lms", what, id],
    queryFn: () => unwrap(ask(id)),
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
    retry: false,
  });
