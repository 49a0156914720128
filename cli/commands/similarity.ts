import { Command } from "commander";
import { z } from "zod";
import { DEFAULT_PAIRS } from "@/lib/similarity/compare-class";
import { reportSimilarity } from "@/lib/similarity/report-similarity";
import { CAUTION, describeGaps, describeListing } from "@/lib/similarity/wording";
import { type CourseOptions, forAssignment, parsedBy } from "../options";
import { printProgress, printTable } from "../output";
import { locateAssignment, selectAssignment } from "../select-assignment";
import { inSession } from "../session";

type Options = CourseOptions & { json?: boolean; limit: number };

const LIMIT = "Give a whole number from 1 to 1000000.";
const PROGRESS_EVERY = 250;

async function similarity(name: string, options: Options): Promise<void> {
  const wanted = await locateAssignment(name, options);
  await inSession(async (session) => {
    const { assignmentId } = await selectAssignment(session, wanted);
    const { pairs, found, coverage } = await reportSimilarity(session.actor, {
      assignmentId,
      limit: options.limit,
      onProgress(done, total) {
        session.signal.throwIfAborted();
        if (done > 0 && done % PROGRESS_EVERY === 0) printProgress(`Read ${done} of ${total}.`);
      },
    });
    const listing = describeListing(pairs.length, found, coverage.compared);
    printProgress(pairs.length < found ? `${listing} Give --limit N for more.` : listing);
    for (const gap of describeGaps(coverage)) printProgress(gap);
    if (options.json) {
      const named = pairs.map(({ a: [a], b: [b], score }) => ({ a, b, score }));
      console.log(JSON.stringify({ pairs: named }));
    } else if (pairs.length > 0) {
      const rows = pairs.map(({ a, b, score }) => [score.toFixed(2), a.join(", "), b.join(", ")]);
      printTable([["score", "a", "b"], ...rows]);
      printProgress(CAUTION);
    }
  });
}

export const similarityCommand = forAssignment(new Command("similarity"))
  .description("list the pairs of submissions that are most alike, without running anything")
  .option("--json", "print the pairs as JSON")
  .option(
    "--limit <N>",
    "the most pairs to list",
    parsedBy(z.coerce.number(LIMIT).int(LIMIT).min(1, LIMIT).max(1_000_000, LIMIT)),
    DEFAULT_PAIRS,
  )
  .action(similarity);
