import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { Command } from "commander";
import {
  checkLimits,
  type HandIn,
  localTime,
  notSubmitted,
  planHandIn,
  type Receipt,
  sendHandIn,
} from "@/lib/integrations/moodle/live/hand-in";
import { plainText } from "@/lib/integrations/moodle/live/html";
import { isAfter } from "@/lib/marks/dates";
import { plural } from "@/lib/text/words";
import { openOwnAssignment, type SiteOptions, withSiteOptions } from "../moodle-site";
import { printProgress, printResult, printWarning } from "../output";

type Options = SiteOptions & { finalize: boolean; dryRun?: boolean };

async function sizeUp(location: string) {
  const found = await stat(location).catch(() => undefined);
  if (!found) throw notSubmitted(`There is no file ${location}.`);
  if (!found.isFile()) throw notSubmitted(`${location} is not a file. Zip a folder first.`);
  return { location, path: basename(location), size: found.size };
}

const namesOf = ({ files }: HandIn) => files.map(({ path }) => path).join(", ");

function warnIfLate({ dueAt }: Receipt, at: string): void {
  if (dueAt && isAfter(at, dueAt)) printWarning(`This is late: it was due on ${localTime(dueAt)}.`);
}

function printPlan(handIn: HandIn, before: Receipt): void {
  const { assignment, finalize } = handIn;
  printResult(`Would submit: ${namesOf(handIn)}`);
  printResult(`  Assignment: ${assignment.name} (id=${assignment.id})`);
  printResult(`  Finalize: ${finalize ? "yes" : "no"}`);
  if (before.isIn) printResult("  Moodle has these very files, so they would not be sent again.");
  else if (before.held.length > 0) printResult(`  Would replace: ${before.held.join(", ")}`);
  if (!before.isIn || !before.isSubmitted) warnIfLate(before, new Date().toISOString());
}

function printReceipt(handIn: HandIn, receipt: Receipt): void {
  const what = `${namesOf(handIn)} to "${handIn.assignment.name}" on ${localTime(receipt.savedAt)}`;
  if (receipt.isSubmitted) {
    printResult(`Submitted ${what}.`);
    warnIfLate(receipt, receipt.savedAt);
    return;
  }
  printResult(`Saved ${what}, as a draft.`);
  printWarning(
    receipt.awaited > 0
      ? `Your part is done, but it stays a draft, awaiting ${plural(receipt.awaited, "other member")} of your group.`
      : "A draft is not handed in. Run this again without --no-finalize.",
  );
}

async function submit(typed: string, locations: string[], options: Options): Promise<void> {
  const found = await Promise.all(locations.map(sizeUp));
  const { client, assignment } = await openOwnAssignment(typed, options);
  checkLimits(assignment, found);
  const files = await Promise.all(
    found.map(async ({ path, location }) => ({ path, bytes: await readFile(location) })),
  );
  const handIn = { assignment, files, finalize: options.finalize };
  const before = await planHandIn(client, handIn);
  if (!options.finalize && !assignment.submissiondrafts) {
    printWarning("This assignment has no drafts, so whatever is saved is handed in.");
  }
  if (options.finalize && assignment.requiresubmissionstatement) {
    const statement = plainText(assignment.submissionstatement ?? "");
    printProgress(`By submitting you accept the assignment's statement. ${statement}`.trim());
  }
  if (options.dryRun) return printPlan(handIn, before);
  printProgress(before.isIn ? "Moodle has these very files." : `Uploading ${namesOf(handIn)}…`);
  printReceipt(handIn, await sendHandIn(client, handIn, before));
}

export const moodleSubmitCommand = withSiteOptions(new Command("submit"))
  .description("hand your work in, and check that Moodle has it")
  .argument("<assignment>", "its name, part of its name, or its id")
  .argument("<file...>", "your notebook, and any other files; they replace your earlier ones")
  .option("--no-finalize", "save a draft, without submitting it for grading")
  .option("--dry-run", "say what would happen, and send nothing")
  .action(submit);
