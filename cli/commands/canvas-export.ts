import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Command } from "commander";
import { exportCanvas, requireFile } from "@/lib/lms/canvas/export-canvas";
import { safeFileName } from "@/lib/text/words";
import { type CourseOptions, forAssignment } from "../options";
import { printProgress, printTable } from "../output";
import { locateAssignment, selectAssignment, warnIfUngraded } from "../select-assignment";
import { inSession } from "../session";

type Options = CourseOptions & { output: string; column?: string };

async function run(name: string, options: Options): Promise<void> {
  const wanted = await locateAssignment(name, options);
  await inSession(async (session) => {
    const { assignmentId } = await selectAssignment(session, wanted);
    await warnIfUngraded(session, assignmentId);
    const exported = await exportCanvas(session.actor, { assignmentId, column: options.column });
    const { csv, report } = requireFile(exported);
    const path = join(options.output, `${safeFileName(wanted.name)}.csv`);
    await mkdir(options.output, { recursive: true });
    await writeFile(path, csv);
    printTable([
      ["name", "in Canvas", "grade", "outcome", "reason"],
      ...report.rows.map(({ name, previous, grade, outcome, reason }) => [
        ...[name, previous, grade, outcome.replace("_", " "), reason ?? ""],
      ]),
    ]);
    for (const note of report.notes) printProgress(note);
    printProgress(`In Canvas, choose Grades → Import and give it ${path}.`);
  });
}

export const canvasExportCommand = forAssignment(new Command("export"))
  .description("write a file for Canvas's gradebook import")
  .requiredOption("-o, --output <DIR>", "where to write")
  .option("--column <C>", "the id or title of the assignment in Canvas, if its name is not A")
  .action(run);
