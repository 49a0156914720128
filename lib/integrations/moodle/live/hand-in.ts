import { UserError } from "@/lib/errors";
import { LmsError } from "@/lib/integrations/lms/error";
import { phaseAt } from "@/lib/marks/dates";
import type { NamedBytes } from "@/lib/notebook/types";
import { formatInstant, localTimeZone } from "@/lib/text/time";
import { plural, thousands } from "@/lib/text/words";
import { datesOf, instantOf, settingOf, uses } from "./assignments";
import type { MoodleClient } from "./client";
import { extended } from "./exceptions";
import { holdsFile, storedName, uploadDraft } from "./files";
import type { Params } from "./form";
import { type MoodleAssignment, type MoodleStatus, warningsReply } from "./replies";
import { readStatus, workIn } from "./submissions";

export const localTime = (instant: string): string =>
  `${formatInstant(instant, localTimeZone())} (${localTimeZone()})`;

/** The assignment's dates already hold the caller's overrides, but not their extension. */
export const ownDates = (assignment: MoodleAssignment, { lastattempt }: MoodleStatus) =>
  datesOf(extended(assignment, lastattempt?.extensionduedate ?? 0));

function whyClosed(assignment: MoodleAssignment, status: MoodleStatus): string {
  const dates = ownDates(assignment, status);
  const phase = phaseAt(dates, new Date().toISOString());
  if (!status.lastattempt) return "This account is not a student of the course.";
  if (status.lastattempt.locked) return "Your teacher has locked your submission.";
  if (dates.opensAt && phase === "not_open") return `It opens on ${localTime(dates.opensAt)}.`;
  if (dates.cutoffAt && phase === "closed") return `It closed on ${localTime(dates.cutoffAt)}.`;
  if (assignment.submissiondrafts && workIn(status, assignment)?.status === "submitted") {
    return "You have already submitted other work for grading. Ask your teacher to revert it to a draft.";
  }
  return "Moodle takes no work from you here at present. Its page there may say why.";
}

export const notSubmitted = (why: string) => new UserError(`Not submitted. ${why}`);

/** Moodle drops what is past its limits without a word, and the earlier files with it. */
export function checkLimits(assignment: MoodleAssignment, files: { path: string; size: number }[]) {
  if (!uses(assignment, "assignsubmission_file")) {
    throw notSubmitted("The assignment takes no files.");
  }
  const limit = (name: string) =>
    Number(settingOf(assignment, "assignsubmission_file", name)) || Number.POSITIVE_INFINITY;
  const [most, largest] = [limit("maxfilesubmissions"), limit("maxsubmissionsizebytes")];
  if (files.length > most) throw notSubmitted(`The assignment takes ${plural(most, "file")}.`);
  for (const { path, size } of files) {
    if (size === 0) throw notSubmitted(`${path} is empty.`);
    if (size > largest) {
      throw notSubmitted(
        `${path} has ${thousands(size)} bytes, and the assignment's limit is ${thousands(largest)}.`,
      );
    }
    if (files.filter((other) => storedName(other.path) === storedName(path)).length > 1) {
      throw notSubmitted(`Two of the files are called ${path}.`);
    }
  }
}

export type HandIn = { assignment: MoodleAssignment; files: NamedBytes[]; finalize: boolean };

/** What Moodle holds, by its own account and the files' own bytes. */
async function readBack(client: MoodleClient, { assignment, files }: HandIn) {
  const status = await readStatus(client, assignment);
  const work = workIn(status, assignment);
  const held = work?.plugins.files ?? [];
  const missing: string[] = [];
  for (const file of files) if (!(await holdsFile(client, held, file))) missing.push(file.path);
  const isSubmitted = work?.status === "submitted";
  // Where there are no drafts, work that was reverted to one is handed in by saving it again.
  const isSaved = isSubmitted || (assignment.submissiondrafts && work?.status === "draft");
  const hasPressedSubmit = status.lastattempt?.submission?.status === "submitted";
  const awaited = status.lastattempt?.submissiongroupmemberswhoneedtosubmit.length ?? 0;
  return {
    status,
    held: held.map(({ path }) => path),
    missing,
    isIn: isSaved && missing.length === 0 && held.length === files.length,
    isSubmitted,
    /** How many others in the group must submit too, once the caller has. */
    awaited: !isSubmitted && hasPressedSubmit ? awaited : 0,
    savedAt: instantOf(work?.timemodified ?? 0),
    dueAt: ownDates(assignment, status).dueAt,
  };
}

export type Receipt = Awaited<ReturnType<typeof readBack>>;

const needsFinalizing = ({ finalize }: HandIn, receipt: Receipt) =>
  finalize && !receipt.isSubmitted && receipt.awaited === 0;

/** Changes nothing, and throws what handing in would be refused for. */
export async function planHandIn(client: MoodleClient, handIn: HandIn): Promise<Receipt> {
  const before = await readBack(client, handIn);
  const isDone = before.isIn && !needsFinalizing(handIn, before);
  if (isDone || before.status.lastattempt?.canedit) return before;
  throw notSubmitted(whyClosed(handIn.assignment, before.status));
}

/** Gives Moodle's complaint, if any. A lost reply is one too, and reading back settles it. */
async function tell(client: MoodleClient, name: string, params: Params): Promise<string> {
  try {
    const warnings = await client.write(name, params, warningsReply);
    const said = warnings.map(({ message, item }) => client.quote(`${message} ${item ?? ""}`));
    return said.length > 0 ? `Moodle says: ${said.join(" ")}` : "";
  } catch (error) {
    if (error instanceof LmsError && error.fault === "unavailable") return error.message;
    throw error;
  }
}

/** The same files are not sent twice, as that could make them late. */
export async function sendHandIn(client: MoodleClient, handIn: HandIn, before: Receipt) {
  const { assignment, files } = handIn;
  const confirm = () =>
    readBack(client, handIn).catch((error) => {
      if (!(error instanceof LmsError)) throw error;
      throw new UserError(
        `It is not known whether your work is in: run this again. ${error.message}`,
      );
    });
  let receipt = before;
  if (!receipt.isIn) {
    const plugindata = { files_filemanager: await uploadDraft(client, files) };
    const params = { assignmentid: assignment.id, plugindata };
    const complaint = await tell(client, "mod_assign_save_submission", params);
    receipt = await confirm();
    if (!receipt.isIn) {
      const lost = receipt.missing.join(", ") || "the files as they were sent";
      const now = `It now holds ${receipt.held.join(", ") || "no files"}.`;
      throw notSubmitted(`Moodle did not keep ${lost}. ${now} ${complaint}`.trim());
    }
  }
  if (!needsFinalizing(handIn, receipt)) return receipt;
  const params = { assignmentid: assignment.id, acceptsubmissionstatement: true };
  const complaint = await tell(client, "mod_assign_submit_for_grading", params);
  receipt = await confirm();
  if (receipt.isIn && !needsFinalizing(handIn, receipt)) return receipt;
  throw notSubmitted(`Your work is saved only as a draft. ${complaint}`.trim());
}
