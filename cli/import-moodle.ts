import { open } from "node:fs/promises";
import { basename } from "node:path";
import { describeCarried, sumCarried } from "@/lib/carry-over/describe";
import { receiveUpload } from "@/lib/courses/uploads";
import { printFailure, printProgress } from "./output";
import type { Selected } from "./select-assignment";
import type { Session } from "./session";

export type MoodleFiles = { moodleCsv?: string; moodleZip?: string };

/** Imports Moodle's worksheet and zip, or Canvas's two files, as the dashboard does. */
export async function importMoodle(
  { actor }: Session,
  { courseId, assignmentId }: Selected,
  { moodleCsv, moodleZip }: MoodleFiles,
  lms = "Moodle",
): Promise<void> {
  const uploadIds: string[] = [];
  for (const [location, ending] of [
    [moodleCsv, ".csv"],
    [moodleZip, ".zip"],
  ] as const) {
    if (!location) continue;
    const name = basename(location);
    // The import tells the two apart by their endings.
    const path = name.toLowerCase().endsWith(ending) ? name : name + ending;
    const content = (await open(location)).createReadStream();
    uploadIds.push((await receiveUpload(actor, { courseId, path, content })).id);
  }
  if (uploadIds.length === 0) return;

  // Its readers are slow to load, and most commands import nothing from Moodle.
  const { importSubmissions } = await import("@/lib/submissions/import-submissions");
  const input = {
    assignmentId,
    uploadIds,
    choices: {},
    links: {},
    preview: false,
    autograde: false,
  };
  const { lines, notes } = await importSubmissions(actor, input);
  for (const note of notes) printProgress(note);
  const counts = [...Map.groupBy(lines, ({ outcome }) => outcome.replace("_", " "))];
  printProgress(
    `${lms}: ${counts.map(([outcome, { length }]) => `${length} ${outcome}`).join(", ") || "no files"}.`,
  );
  const carried = describeCarried(sumCarried(lines.map(({ marks }) => marks)));
  if (carried) printProgress(`${lms}: ${carried}`);
  for (const { label, late, caution } of lines) {
    if (late) printProgress(`${label} is late in Canvas.`);
    if (caution) printProgress(`${label}: ${caution}`);
  }
  const unmatched = lines.filter(({ outcome }) => outcome === "unmatched");
  for (const { label, reason } of unmatched) printFailure(`${label} was not imported. ${reason}`);
}
