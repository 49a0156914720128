import type { lmsJobs } from "@/db/schema";
import { type FetchReport, isLeftBehind } from "@/lib/lms/fetch/types";
import { isUndelivered, type PostLine, type PostReport } from "@/lib/lms/post/types";
import { plural } from "@/lib/text/words";
import type { Outcome } from "./settle";
import type { Covers, Step } from "./types";

// Markers read the timeline, so nothing here quotes a report's line about a student.

type Job = Pick<typeof lmsJobs.$inferSelect, "state" | "failure" | "report" | "createdAt">;

function ofFetch({ lines }: FetchReport, lms: string): Outcome {
  const arrived = lines.filter(({ outcome }) => ["new", "new_attempt"].includes(outcome)).length;
  const news = arrived > 0 ? `Fetched ${plural(arrived, "submission")} from ${lms}.` : undefined;
  const left = lines.filter(isLeftBehind);
  if (left.length === 0) return { news };
  const causes = new Set(left.map(({ outcome }) => outcome));
  const why = [
    causes.has("unknown") && "not by anybody on the roster",
    causes.has("too_large") && "too large",
    (causes.has("failed") || causes.has("not_reached")) && "the download failed",
  ];
  const message = `${plural(left.length, "submission")} in ${lms} could not be fetched: ${why.filter(Boolean).join("; ")}.`;
  return { news, fault: { message, mayPass: true, isPartial: true } };
}

const UNDELIVERED: Partial<Record<PostLine["outcome"], string>> = {
  held: "changed there, or newer work is there",
  refused: "refused",
  not_arrived: "sent but not kept",
  not_reached: "not reached",
};

function ofPost({ lines }: PostReport, covers: Covers, lms: string): Outcome {
  const posted = lines.filter(({ outcome }) => outcome === "posted");
  const hidden = posted.filter((line) => line.hidden).length;
  const held = hidden > 0 ? ` ${lms} is holding ${hidden} back from students.` : "";
  const news =
    posted.length > 0 ? `Posted ${plural(posted.length, "grade")} to ${lms}.${held}` : undefined;
  const delivered = new Set(
    lines
      .filter(({ outcome }) => ["posted", "unchanged"].includes(outcome))
      .map((line) => line.enrolmentId),
  );
  const keys = Object.keys(covers).filter((id) => !delivered.has(id));
  if (keys.length === 0) return { news };
  const lost = lines.filter(isUndelivered).map(({ outcome }) => outcome);
  const groups = [...Map.groupBy(lost, (outcome) => UNDELIVERED[outcome])];
  const why = groups.map(([words, { length }]) => `${length} ${words}`);
  if (lost.length < keys.length) why.push(`${keys.length - lost.length} no longer ready`);
  const mayPass = lost.length < keys.length || lost.includes("not_reached");
  const message = `${plural(keys.length, "grade")} did not reach ${lms}: ${why.join("; ")}.`;
  return { news, fault: { message, mayPass, keys, isPartial: true } };
}

function ofUnfinished(step: Step, job: Job | undefined, covers: Covers, lms: string): Outcome {
  // A token may be renewed, or a site come back. A cancelled post was somebody's decision.
  const mayPass = job?.state !== "cancelled" || step !== "post";
  const fault = { message: job?.failure ?? "Its job is gone.", mayPass };
  if (step !== "post" || !job?.report) return { fault };
  const part = ofPost(job.report as PostReport, covers, lms);
  return { news: part.news, fault: part.fault && { ...fault, keys: part.fault.keys } };
}

/** What an LMS job that has ended came to. `syncedAt` is when the assignment's dates were last read. */
export function outcomeOf(
  step: Step,
  job: Job | undefined,
  { covers, lms, syncedAt }: { covers: Covers; lms: string; syncedAt?: Date | null },
): Outcome {
  if (job?.state !== "done") return ofUnfinished(step, job, covers, lms);
  if (step === "fetch") return ofFetch(job.report as FetchReport, lms);
  if (step === "post") return ofPost(job.report as PostReport, covers, lms);
  // A sync goes on past an assignment that it cannot read.
  if (!syncedAt || syncedAt < job.createdAt) {
    return { fault: { message: `${lms} would not give this assignment's dates.`, mayPass: true } };
  }
  const students = Object.keys(covers).filter((key) => key !== "round").length;
  const news = `Read the dates in ${lms}, as time ran out for ${plural(students, "student")}.`;
  return students > 0 ? { news } : {};
}
