import { Command } from "commander";
import { exportFeedback } from "@/lib/feedback/export-feedback";
import { plural } from "@/lib/text/words";
import { type CourseOptions, forAssignment } from "../options";
import { printProgress, writeFiles } from "../output";
import { locateAssignment, selectAssignment, warnIfUngraded } from "../select-assignment";
import { inSession } from "../session";

async function feedback(name: string, options: CourseOptions & { output: string }): Promise<void> {
  const wanted = await locateAssignment(name, options);
  await inSession(async (session) => {
    const { assignmentId } = await selectAssignment(session, wanted);
    await warnIfUngraded(session, assignmentId);
    const { files, unfinished } = await exportFeedback(session.actor, assignmentId);
    await writeFiles(options.output, files, session.signal);
    if (unfinished > 0) {
      printProgress(`Marking is not finished for ${plural(unfinished, "student")}.`);
    }
  });
}

export const feedbackCommand = forAssignment(new Command("feedback"))
  .description("write each student's feedback as DIR/<student>.html")
  .requiredOption("-o, --output <DIR>", "where to write")
  .action(feedback);
