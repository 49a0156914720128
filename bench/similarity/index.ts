import { readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { printProgress, printResult, printTable } from "@/cli/output";
import { writeFiles } from "../classes/generate";
import { markbook } from "../graders/markbook";
import { COURSES } from "./courses";
import { inventClass, type Planted } from "./students";

const SIZE = 1000;
const TARGET_SECONDS = 30;
const TICKS_A_SECOND = 100;

const pairsSchema = z.strictObject({
  pairs: z.array(z.strictObject({ a: z.string(), b: z.string(), score: z.number().min(0).max(1) })),
});

/** Of the children that have been waited for. Postgres runs apart from them, and is not counted. */
function childSeconds(): number {
  const fields = readFileSync("/proc/self/stat", "utf8").split(") ").at(-1)?.split(" ") ?? [];
  return (Number(fields[13]) + Number(fields[14])) / TICKS_A_SECOND;
}

/** Every planted pair must score more than every other. */
export function judge(pairs: z.infer<typeof pairsSchema>["pairs"], planted: Planted[]) {
  const keyOf = ({ a, b }: { a: string; b: string }) => `${a} ${b}`;
  const scores = new Map(pairs.map((pair) => [keyOf(pair), pair.score]));
  const plantedKeys = new Set(planted.map(keyOf));
  const highestOther = pairs.find((pair) => !plantedKeys.has(keyOf(pair)))?.score ?? 0;
  const scored = planted.map((pair) => ({ ...pair, score: scores.get(keyOf(pair)) ?? 0 }));
  return {
    lowestPlanted: Math.min(...scored.map(({ score }) => score)),
    highestOther,
    missed: scored.filter(({ score }) => score <= highestOther),
  };
}

async function measure(dialect: keyof typeof COURSES, scratch: string, keep = scratch) {
  printProgress(`similarity: ${SIZE} ${dialect} submissions`);
  const { students, planted } = inventClass(SIZE, dialect);
  const programs = students.map(({ answers, added }) => [...answers, ...added].join("\n"));
  if (new Set(programs).size !== SIZE) throw new Error("Two submissions have the same code.");
  const course = join(keep, "similarity", dialect);
  writeFiles(course, COURSES[dialect](students));
  const before = childSeconds();
  const data = join(scratch, `similarity-data-${dialect}`);
  const { seconds, stdout } = await markbook({ course, data }, "similarity", ["--json"]);
  const cpuSeconds = childSeconds() - before;
  const ranking = judge(pairsSchema.parse(JSON.parse(stdout)).pairs, planted);
  const met = seconds < TARGET_SECONDS;
  return { dialect, seconds, cpuSeconds, met, planted: planted.length, ...ranking };
}

/** Prints its own table. A planted pair that is not on top fails the run; a missed target does not. */
export async function benchSimilarity(scratch: string, keep?: string) {
  const results = [
    await measure("nbgrader", scratch, keep),
    await measure("mograder", scratch, keep),
  ];
  printResult(`\nSimilarity of ${SIZE} submissions`);
  printTable([
    ["Folder", "Seconds", "CPU", "Planted pairs", "Lowest planted", "Highest other", "Target"],
    ...results.map((result) => [
      result.dialect,
      result.seconds.toFixed(2),
      result.cpuSeconds.toFixed(2),
      result.planted,
      result.lowestPlanted.toFixed(2),
      result.highestOther.toFixed(2),
      `under ${TARGET_SECONDS} s: ${result.met ? "met" : "MISSED"}`,
    ]),
  ]);
  const faults = results.flatMap(({ dialect, missed }) =>
    missed.map(({ a, b, disguise, score }) => `${dialect}, ${a} and ${b} (${disguise}): ${score}`),
  );
  printResult(faults.length > 0 ? `${faults.length} NOT ON TOP:` : "Every planted pair is on top.");
  for (const fault of faults) printResult(fault);
  if (faults.length > 0) process.exitCode = 1;
  return results;
}
