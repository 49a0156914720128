import pLimit from "p-limit";
import { db } from "@/db/client";
import { loadSource } from "@/lib/assignments/load-source";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { sumCarried } from "@/lib/carry-over/describe";
import { UserError } from "@/lib/errors";
import { LmsError } from "@/lib/integrations/lms/error";
import { checkReadable } from "@/lib/submissions/check-readable";
import type { Counterpart, Watch } from "../counterpart";
import { downloadWork, fingerprintOf } from "./download";
import { asImportedBefore, loadFetched, loadKnownAttempts, namelessAmong } from "./fetched";
import { type Arrived, recordBatch } from "./record-batch";
import { sortListing, type Wanted } from "./sort-listing";
import type { FetchReport } from "./types";

/** What a kill can cost, and how often the roster is locked. */
const BATCH = 25;
const AT_ONCE = 4;
/** One broken file is a student's problem. So many in a row are an outage. */
const OUTAGE = 8;

const OLDER = "What counts here was handed in later, or this is only a draft.";
const NAMELESS =
  "These files are here already, from a download without names. Import the worksheet with names, or set that attempt aside, then fetch again.";

export type FetchInput = {
  assignmentId: string;
  autograde: boolean;
  /** Download even what the LMS lists as it did last time. */
  force?: boolean;
  /** They come, flagged, unless this is false. */
  drafts?: boolean;
};

/** Brings each student's latest work from the LMS. It can be stopped and repeated at any point. */
export async function fetchSubmissions(
  actor: Actor,
  lms: Counterpart,
  input: FetchInput,
  { progress, signal }: Watch<FetchReport> = {},
): Promise<FetchReport> {
  const { assignment } = await requireAssignment(actor, input.assignmentId, "instructor");
  const current = await withCurrentVersion(db(), assignment);
  const source = await loadSource(current.version);
  const fetched = await loadFetched(assignment.id, lms.address);
  const histories = await loadKnownAttempts(assignment.id);
  const nameless = await namelessAmong(histories, assignment.courseId, lms);
  const { lines, wanted } = await sortListing(assignment.courseId, lms, input.drafts ?? true);
  const report: FetchReport = { lines, marks: sumCarried([]), queued: 0 };
  let failuresInARow = 0;
  let stop: LmsError | undefined;

  async function obtain({ submission, enrolmentIds }: Wanted): Promise<Arrived["files"]> {
    const earlier = enrolmentIds.flatMap((id) => fetched.get(id) ?? []);
    const fingerprint = fingerprintOf(submission);
    const same = earlier.find((row) => row.fingerprint === fingerprint);
    if (same && !input.force) return same.files;
    const files = await downloadWork(lms.open, submission);
    failuresInARow = 0;
    // From one fetch to the next, a new name is the student's own doing.
    if (earlier.length > 0 && !same) return files;
    const history = enrolmentIds.flatMap((id) => histories.get(id) ?? []);
    if (history.length === 0 && asImportedBefore(files, nameless) !== files) {
      throw new UserError(NAMELESS);
    }
    return asImportedBefore(files, history);
  }

  async function bring(each: Wanted): Promise<(Wanted & Arrived)[]> {
    if (stop) return [];
    signal?.throwIfAborted();
    try {
      return [{ ...each, files: await obtain(each) }];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const { code, message } = error;
      const fault = error instanceof LmsError ? error.fault : "refused";
      if (fault === "token") {
        stop = new LmsError(fault, message);
        return [];
      }
      if (fault === "unavailable" && ++failuresInARow >= OUTAGE) {
        stop ??= new LmsError(fault, `${OUTAGE} downloads in a row from ${lms.name} failed.`);
      }
      each.line.outcome = code === "too_large" ? "too_large" : "failed";
      each.line.reason = message;
      return [];
    }
  }

  const turns = pLimit(AT_ONCE);
  for (let done = 0; done < wanted.length && !stop; done += BATCH) {
    await progress?.(done, wanted.length, report);
    const bringing = wanted.slice(done, done + BATCH).map((each) => turns(bring, each));
    // Whatever has started ends before a failure is thrown.
    await Promise.allSettled(bringing);
    const batch = (await Promise.all(bringing)).flat();
    const { recorded, queued } = await recordBatch(current, lms, batch, input.autograde);
    report.queued += queued;
    report.marks = sumCarried([report.marks, ...recorded.map(({ marks }) => marks)]);
    for (const [at, { line, files }] of batch.entries()) {
      const { outcome = "unchanged", reason, submissionId } = recorded[at] ?? {};
      line.outcome = outcome;
      if (submissionId) line.reason = await checkReadable(source, files);
      else line.reason = outcome === "older" ? OLDER : reason;
    }
  }
  if (stop) throw stop;
  await progress?.(wanted.length, wanted.length, report);
  return report;
}
