import { useMutation } from "@tanstack/react-query";
import { startAssignmentJobAction } from "@/app/actions/lms-work";
import type { RequestOf } from "@/lib/lms/jobs/requests";
import { unwrap } from "../../data/api";
import { useLmsJob } from "../use-job";

/** Starts jobs, and follows the last one that it started. */
export function useAssignmentJob<Kind extends "fetch" | "post">() {
  const starting = useMutation({
    mutationFn: (request: RequestOf<"fetch" | "post">) => unwrap(startAssignmentJobAction(request)),
  });
  const { job, error } = useLmsJob<Kind>(starting.data?.jobId);
  const hasStarted = starting.isPending || starting.isSuccess;
  return {
    start: starting.mutate,
    request: starting.variables,
    job,
    hasStarted,
    isBusy: hasStarted && !job?.finishedAt,
    error: starting.error ?? error,
  };
}
