import { UserError } from "@/lib/errors";
import { LmsError } from "@/lib/integrations/lms/error";
import { downloadWork, filesOf } from "@/lib/lms/fetch/download";
import type { FetchLine, FetchReport } from "@/lib/lms/fetch/types";
import { standInFor } from "@/lib/lms/pair-students";
import type { FetchedFolder } from "./fetched-folder";
import type { InMoodle } from "./moodle-staff";

type Progress = (done: number, total: number, report: FetchReport) => void;

/** For an assignment that has no source here, and so no place but the folder for its work. */
export async function downloadClass(
  { open, students }: InMoodle,
  folder: FetchedFolder,
  { drafts, progress }: { drafts: boolean; progress: Progress },
): Promise<FetchReport> {
  const handles = new Map(students.map(({ id, username, email }) => [id, username ?? email]));
  const listing = (await open.listSubmissions()).map((submission) => {
    const { userIds, submittedAt, draft } = submission;
    const files = filesOf(submission).map(({ path }) => path);
    const line: FetchLine = {
      ...{ outcome: "not_reached", submittedAt, draft, files },
      students: userIds.map((id) => handles.get(id) ?? standInFor(id)),
    };
    return { submission, line };
  });
  const lines = listing.map(({ line }) => line);
  const report = { lines, marks: { carried: 0, flagged: 0 }, queued: 0 };

  async function bring({ submission, line }: (typeof listing)[number]) {
    const { submittedAt, draft } = submission;
    if (draft && !drafts) return "not_submitted";
    if (line.files.length === 0) return "no_files";
    const lacking = line.students.filter((student) => !folder.isCurrent(student, submittedAt));
    if (lacking.length === 0) return "unchanged";
    const files = await downloadWork(open, submission);
    for (const student of lacking) await folder.write(student, submittedAt, files, true);
    return "new";
  }

  for (const [done, each] of listing.entries()) {
    progress(done, listing.length, report);
    each.line.outcome = await bring(each).catch((error) => {
      const isFatal = error instanceof LmsError && error.fault === "token";
      if (isFatal || !(error instanceof UserError)) throw error;
      each.line.reason = error.message;
      return error.code === "too_large" ? "too_large" : "failed";
    });
  }
  return report;
}
