import { exportMoodle } from "@/lib/lms/export-moodle";
import type { TestAssignment } from "./course";
import { essay, type Files } from "./course-files";
import type { FakeMoodle, MoodlePerson } from "./moodle";
import { person } from "./moodle-class";
import type { DownloadOptions } from "./moodle-downloads";
import { zipOf } from "./zip";

/** Somebody whose answer is `Essay by NAME`. */
export const writer = (name: string, extra: Partial<MoodlePerson> = {}): MoodlePerson =>
  person(name, { files: { "hw.ipynb": essay(`Essay by ${name}`) }, ...extra });

export const download = (moodle: FakeMoodle, layout?: DownloadOptions) =>
  ({
    "grades.csv": moodle.downloadWorksheet(),
    "submissions.zip": moodle.downloadSubmissions(layout),
  }) satisfies Files;

/** Exports, uploads both files, and gives each student's grade and whose essay they were sent. */
export async function sendBack({ instructor, assignmentId }: TestAssignment, moodle: FakeMoodle) {
  const exported = await exportMoodle(instructor, { assignmentId, comments: "write" });
  const files = await Array.fromAsync(exported.feedbackFiles);
  moodle.uploadWorksheet(exported.csv);
  const zip = zipOf(Object.fromEntries(files.map(({ path, bytes }) => [path, bytes])));
  const { ignored } = await moodle.uploadFeedback(zip);
  const received = moodle.gradebook().map(({ grade, files }) => {
    const author = /Essay by ([^<]+)/.exec(files["feedback.html"] ?? "")?.[1];
    return [grade, author ?? null];
  });
  return { ...exported.report, ignored, received };
}
