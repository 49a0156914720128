import { useEffect, useState } from "react";
import { cancelLmsJobAction } from "@/app/actions/lms";
import type { Doubt } from "@/lib/lms/post/types";
import { useCourse } from "../../shell/course-context";
import { useAssignmentJob } from "./use-assignment-job";

type Parts = { comments: boolean; files: boolean };

/** A dry run for as long as the dialog is open, and then the post that it showed. */
export function usePosting(assignmentId: string) {
  const courseId = useCourse().id;
  const [parts, setParts] = useState<Parts>({ comments: true, files: true });
  const [reveal, setReveal] = useState(false);
  const [overruled, setOverruled] = useState<ReadonlySet<string>>(new Set());
  const running = useAssignmentJob<"post">();
  const { start, job } = running;
  const preview = job?.state === "done" && job.request.dryRun ? job.report : undefined;

  useEffect(() => {
    setOverruled(new Set());
    start({ kind: "post", assignmentId, dryRun: true, ...parts });
  }, [start, assignmentId, parts]);

  /** A dry run that nobody waits for would keep the course's other jobs waiting. */
  function abandon(): void {
    if (!job?.request.dryRun || job.finishedAt) return;
    cancelLmsJobAction({ courseId, jobId: job.id }).catch(() => {});
  }

  function post(): void {
    const despite = (doubt: Doubt) =>
      preview?.lines
        .filter(({ enrolmentId, doubts }) => overruled.has(enrolmentId) && doubts.includes(doubt))
        .map(({ enrolmentId }) => enrolmentId);
    start({
      ...{ kind: "post", assignmentId, dryRun: false, ...parts, reveal },
      despite: { edited: despite("edited"), replaced: despite("replaced") },
    });
  }

  /** Starts another dry run, even if nothing is changed. */
  function check(change: Partial<Parts> = {}): void {
    abandon();
    setParts({ ...parts, ...change });
  }

  const overruling = { ids: overruled, set: setOverruled };
  return { ...running, preview, parts, reveal, setReveal, overruling, check, post, abandon };
}
