import { createWriteStream } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { Command } from "commander";
import { writeZip } from "@/lib/integrations/zip/write";
import { exportMoodle } from "@/lib/lms/export-moodle";
import { safeFileName } from "@/lib/text/words";
import { type CourseOptions, forAssignment } from "../options";
import { printProgress, printTable } from "../output";
import { selectAssignment } from "../select-assignment";
import { inSession, type Session } from "../session";

type Options = CourseOptions & { output: string };

async function exportToFolder(session: Session, name: string, options: Options): Promise<void> {
  const { assignmentId } = await selectAssignment(session, name, options);
  const { csv, feedbackFiles, report } = await exportMoodle(session.actor, {
    assignmentId,
    comments: "write",
  });
  const stem = join(options.output, safeFileName(name));
  await mkdir(options.output, { recursive: true });
  await writeFile(`${stem}.csv`, csv);
  const { signal } = session;
  await pipeline(writeZip(feedbackFiles), createWriteStream(`${stem}-feedback.zip`), { signal });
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
  .action((name: string, options: Options) =>
    inSession((session) => exportToFolder(session, name, options)),
  );
