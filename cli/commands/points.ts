import { readFile, stat, writeFile } from "node:fs/promises";
import { Command, Option } from "commander";
import { UserError } from "@/lib/errors";
import { gridAsCsv, gridAsMarkdown } from "@/lib/points/grid";
import type { SyntaxOptions } from "@/lib/points/syntax";
import { tallyFile } from "@/lib/points/tally-file";
import { printResult, printWarning } from "../output";

type Options = Omit<SyntaxOptions, "remove"> & {
  rm?: string[];
  csvOut?: string;
  mdOut?: string;
  quiet?: boolean;
};

const STDOUT = "-";
const MAX_FILE_MB = 100;

const statOrNothing = (path: string) => stat(path).catch(() => undefined);

async function readInput(path: string, outputs: (string | undefined)[]): Promise<Uint8Array> {
  const input = await statOrNothing(path);
  if (!input || input.isDirectory()) throw new UserError(`There is no file ${path}.`, "not_found");
  if (input.size > MAX_FILE_MB * 2 ** 20) {
    throw new UserError(`${path} is over ${MAX_FILE_MB} MB.`, "too_large");
  }
  for (const output of outputs) {
    const target = output ? await statOrNothing(output) : undefined;
    if (target?.ino === input.ino && target.dev === input.dev) {
      throw new UserError(`Writing the table to ${output} would replace the file that is read.`);
    }
  }
  return readFile(path);
}

async function points(path: string, { rm, csvOut, mdOut, quiet, ...syntax }: Options) {
  const bytes = await readInput(path, [csvOut, mdOut]);
  const { grid, warnings } = tallyFile({ path, bytes }, { ...syntax, remove: rm });
  for (const warning of warnings) printWarning(warning);
  const [markdown, csv] = [gridAsMarkdown(grid), gridAsCsv(grid)];
  if (csvOut && csvOut !== STDOUT) await writeFile(csvOut, csv);
  if (mdOut && mdOut !== STDOUT) await writeFile(mdOut, markdown);
  if (csvOut === STDOUT) printResult(csv.trimEnd());
  if (mdOut === STDOUT || (csvOut !== STDOUT && !quiet)) printResult(markdown.trimEnd());
}

export const pointsCommand = new Command("points")
  .description("add up the points in a file's headings, as sum_pts does")
  .argument("<file>", "a .py, .ipynb, .md or .tex file")
  .option("-m, --md-out <FILE>", "also write the table as Markdown")
  .option("-c, --csv-out <FILE>", "also write the table as CSV, or with - print it as CSV")
  .option("-q, --quiet", "do not print the table")
  .option("--prefix <REGEX>", "what starts a heading (default: #, or LaTeX's sections)")
  .option("--left <REGEX>", String.raw`what opens its points (default: \()`)
  .option("--right <REGEX>", String.raw`what closes its points (default: \))`)
  .option("--points <REGEX>", "the word for points (default: pt, point or mark, or their plurals)")
  .option(
    "-r, --rm <REGEX>",
    "text to leave out of names and types; repeatable",
    (pattern, earlier: string[] = []) => [...earlier, pattern],
  )
  .option("-a, --ignore-case", "ignore case in these patterns; also -aA or --ignore_case")
  // sum_pts's `-aA` is read as two flags.
  .addOption(new Option("-A, --ignore_case").hideHelp().implies({ ignoreCase: true }))
  .action(points);
