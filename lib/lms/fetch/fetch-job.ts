import { sumCarried } from "@/lib/carry-over/describe";
import { openLinked } from "../counterpart";
import type { LmsJobContext } from "../jobs/context";
import type { RequestOf } from "../jobs/requests";
import { watched } from "../jobs/watched";
import { fetchSubmissions } from "./fetch-submissions";
import { type FetchLine, type FetchReport, isNew } from "./types";

const keyOf = ({ students, submittedAt, files }: FetchLine) =>
  JSON.stringify([students, submittedAt, files]);

function merge(report: FetchReport, earlier: FetchReport): FetchReport {
  const brought = earlier.lines.filter(isNew);
  const known = new Map(brought.map((line) => [keyOf(line), line]));
  const isOldNews = ({ outcome }: FetchLine) => ["unchanged", "not_reached"].includes(outcome);
  return {
    lines: report.lines.map((line) => (isOldNews(line) && known.get(keyOf(line))) || line),
    marks: sumCarried([report.marks, earlier.marks]),
    queued: report.queued + earlier.queued,
  };
}

export async function fetchJob(job: LmsJobContext<FetchReport>, request: RequestOf<"fetch">) {
  const lms = await openLinked(job.lms, job.connection, request.assignmentId);
  return watched(job, { step: "Fetching", merge }, (watch) =>
    fetchSubmissions(job.actor, lms, request, watch),
  );
}
