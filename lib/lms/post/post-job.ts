import { openLinked } from "../counterpart";
import type { LmsJobContext } from "../jobs/context";
import type { RequestOf } from "../jobs/requests";
import { watched } from "../jobs/watched";
import { postGrades } from "./post-grades";
import type { PostLine, PostReport } from "./types";

function merge(report: PostReport, earlier: PostReport): PostReport {
  const posted = earlier.lines.filter(({ outcome }) => outcome === "posted");
  const known = new Map(posted.map((line) => [line.enrolmentId, line]));
  function either(line: PostLine): PostLine {
    const before = known.get(line.enrolmentId);
    const isOldNews = ["unchanged", "not_reached"].includes(line.outcome);
    if (!isOldNews || before?.grade !== line.grade) return line;
    return line.outcome === "unchanged" ? { ...before, hidden: line.hidden } : before;
  }
  return { ...report, lines: report.lines.map(either) };
}

export async function postJob(job: LmsJobContext<PostReport>, request: RequestOf<"post">) {
  const lms = await openLinked(job.lms, job.connection, request.assignmentId);
  const step = request.dryRun ? `Comparing with ${lms.name}` : "Posting and reading back";
  return watched(job, { step, merge }, (watch) => postGrades(job.actor, lms, request, watch));
}
