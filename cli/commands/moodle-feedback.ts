import { Command } from "commander";
import { instantOf } from "@/lib/integrations/moodle/live/assignments";
import { localTime, ownDates } from "@/lib/integrations/moodle/live/hand-in";
import { ownFeedback } from "@/lib/integrations/moodle/live/own-feedback";
import { readStatus, workIn } from "@/lib/integrations/moodle/live/submissions";
import { downloadAll, saveAll } from "../moodle-download";
import { openOwnAssignment, type SiteOptions, withSiteOptions } from "../moodle-site";
import { printProgress, printResult } from "../output";

type Options = SiteOptions & { outputDir?: string };

const WITHOUT_GRADE: Record<string, string> = {
  new: "No submission yet.",
  draft: "Your work is a draft, and is not handed in.",
};

const namesOf = (files: { path: string }[]) => files.map(({ path }) => path).join(", ");

async function showFeedback(typed: string, options: Options): Promise<void> {
  const { client, assignment } = await openOwnAssignment(typed, options);
  const status = await readStatus(client, assignment);
  const work = workIn(status, assignment);
  const state = work?.status ?? "new";
  const { dueAt } = ownDates(assignment, status);
  const { grade, comment, files } = ownFeedback(assignment, status);
  printResult(`Assignment: ${assignment.name} (id=${assignment.id})`);
  if (dueAt) printResult(`Due: ${localTime(dueAt)}`);
  printResult(`Status: ${state}`);
  if (work?.plugins.files.length) {
    const savedAt = localTime(instantOf(work.timemodified));
    printResult(`Your files: ${namesOf(work.plugins.files)}, saved on ${savedAt}`);
  }
  printResult(grade ? `Grade: ${grade}` : (WITHOUT_GRADE[state] ?? "Not yet graded."));
  if (comment) printResult(`Feedback:\n  ${comment.replaceAll("\n", "\n  ")}`);
  if (files.length === 0) return;
  printResult(`Feedback files: ${namesOf(files)}`);
  if (options.outputDir === undefined) return printProgress("Add -o DIR to download them.");
  const origin = `${client.url} ${assignment.id} feedback`;
  await saveAll(options.outputDir, origin, await downloadAll(client, files));
}

export const moodleFeedbackCommand = withSiteOptions(new Command("feedback"))
  .description("show your submission's status, grade and feedback")
  .argument("<assignment>", "its name, part of its name, or its id")
  .option("-o, --output-dir <DIR>", "download the feedback files into this folder")
  .action(showFeedback);
