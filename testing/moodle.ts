import { type DownloadOptions, submissionsOf, worksheetOf } from "./moodle-downloads";
import { createSite, type GradebookRow, type MoodleOptions } from "./moodle-site";
import { takeFeedback, takeWorksheet, type UploadOptions } from "./moodle-uploads";

export type { MoodleOptions, MoodlePerson } from "./moodle-site";
export { MOODLE_LANGUAGES } from "./moodle-words";

const STEP_MS = 10 * 60_000;

/**
 * One assignment on a Moodle site, following the rules of Moodle 4.5's source. It shares no code
 * with the product. Its clock moves on ten minutes with each change.
 */
export function fakeMoodle(options: MoodleOptions) {
  const site = createSite(options);

  function studentWith(email: string) {
    const student = site.students.find((one) => one.email === email);
    if (!student) throw new Error(`Nobody in this Moodle has the email ${email}`);
    return student;
  }

  function gradeOf(email: string): GradebookRow {
    const { number, name, grade, comment, files } = studentWith(email);
    return { number, name, email, grade, comment, files: { ...files } };
  }

  return {
    downloadWorksheet: (): Buffer => worksheetOf(site),
    downloadSubmissions: (layout: DownloadOptions = {}): Buffer => submissionsOf(site, layout),
    uploadWorksheet(csv: string | Uint8Array, form: UploadOptions = {}): void {
      site.now += STEP_MS;
      takeWorksheet(site, Buffer.from(csv).toString(), form);
    },
    uploadFeedback(zip: Uint8Array): Promise<{ ignored: string[] }> {
      site.now += STEP_MS;
      return takeFeedback(site, zip);
    },
    /** A teacher grading in Moodle's own pages. */
    gradeByHand(email: string, change: { grade?: number; comment?: string }): void {
      site.now += STEP_MS;
      Object.assign(studentWith(email), change, { modified: site.now });
    },
    gradeOf,
    gradebook: (): GradebookRow[] => site.students.map((student) => gradeOf(student.email)),
  };
}

export type FakeMoodle = ReturnType<typeof fakeMoodle>;
