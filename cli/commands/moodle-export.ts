import { createWriteStream } from "node:fs";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { Command } from "commander";
import { writeZip } from "@/lib/integrations/zip/write";
import { exportMoodle } from "@/lib/lms/export-moodle";
import type { NamedBytes } from "@/lib/notebook/types";
import { safeFileName } from "@/lib/text/words";
import { type CourseOptions, forAssignment } from "../options";
import { printProgress, printTable } from "../output";
import {
  locateAssignment,
  selectAssignment,
  type Wanted,
  warnIfUngraded,
} from "../select-assignment";
import { inSession, type Session } from "../session";

type Options = CourseOptions & { output: string };

/** Half a zip is never left under the name of a whole one. */
async function saveZip(path: string, files: AsyncIterable<NamedBytes>, signal: AbortSignal) {
  const partial = `${path}.partial`;
  try {
    await pipeline(writeZip(files), createWriteStream(partial), { signal });
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

async function exportToFolder(session: Session, wanted: Wanted, options: Options): Promise<void> {
  const { assignmentId } = await selectAssignment(session, wanted);
  await warnIfUngraded(session, assignmentId);
  const { csv, feedbackFiles, report } = await exportMoodle(session.actor, {
    assignmentId,
    comments: "write",
  });
  const stem = join(options.output, safeFileName(wanted.name));
  await mkdir(options.output, { recursive: true });
  await saveZip(`${stem}-feedback.zip`, feedbackFiles, session.signal);
  await writeFile(`${stem}.csv`, csv);
  printTable([
    ["participant", "name", "grade", "outcome", "reason"],
    ...report.rows.map((row) => [row.number, row.name, row.grade, row.outcome, row.reason ?? ""]),
  ]);
  for (const note of report.notes) printProgress(note);
  printProgress(`Upload ${stem}.csv to Moodle first, then ${stem}-feedback.zip.`);
}

export const moodleExportCommand = forAssignment(new Command("export"))
  .description("write the filled worksheet and the feedback zip")
  .requiredOption("-o, --output <DIR>", "where to write")
  .action(async (name: string, options: Options) => {
    const wanted = await locateAssignment(name, options);
    await inSession((session) => exportToFolder(session, wanted, options));
  });
