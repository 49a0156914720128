import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect } from "react";
import type { LmsJob } from "@/lib/lms/jobs/get-job";
import type { LmsJobKind } from "@/lib/lms/jobs/requests";
import { getJson } from "../data/api";
import { useCourse } from "../shell/course-context";

const LOOK_MS = 500;

/** Follows a job. Once that has ended, the page's live data is read again. */
export function useLmsJob<Kind extends LmsJobKind = LmsJobKind>(jobId: string | undefined) {
  const path = `/courses/${useCourse().id}/lms/job?jobId=${jobId}`;
  const client = useQueryClient();
  const { data: job, error } = useQuery({
    queryKey: ["live", path],
    queryFn: () => getJson<LmsJob<Kind>>(path),
    enabled: jobId !== undefined,
    refetchInterval: ({ state }) => !state.data?.finishedAt && LOOK_MS,
  });
  const finishedAt = job?.finishedAt;
  useEffect(() => {
    if (finishedAt) void client.invalidateQueries({ queryKey: ["live"] });
  }, [finishedAt, client]);
  return { job, error };
}
