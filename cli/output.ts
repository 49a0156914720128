import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { describeProblem, type SourceProblem } from "@/lib/dialects/problems";
import type { NamedBytes } from "@/lib/notebook/types";

/** Students' names and files' text must not steer the terminal. */
const inert = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");

export const printResult = (text: string): void => console.log(inert(text));

export const printProgress = (text: string): void => console.error(inert(text));

/** A problem can come up in reading a folder, in storing it and again in running it. */
const said = new Set<string>();

export function printWarning(text: string): void {
  said.add(`warning: ${text}`);
  printProgress(`warning: ${text}`);
}

/** Something is left without a result. The command goes on with the rest, and then exits with 1. */
export function printFailure(text: string): void {
  printProgress(`error: ${text}`);
  process.exitCode = 1;
}

export function printProblems(problems: SourceProblem[]): void {
  for (const problem of problems) {
    const line = `${problem.severity}: ${describeProblem(problem)}`;
    if (!said.has(line)) printProgress(line);
    said.add(line);
  }
}

export function printTable(rows: (string | number | null)[][]): void {
  const cells = rows.map((row) => row.map((cell) => String(cell ?? "-").replace(/\s/g, " ")));
  const widths = cells.reduce<number[]>(
    (widest, row) => row.map((cell, column) => Math.max(cell.length, widest[column] ?? 0)),
    [],
  );
  for (const row of cells) {
    const padded = row.map((cell, column) => cell.padEnd(widths[column] ?? 0));
    printResult(padded.join("  ").trimEnd());
  }
}

/** Writes the files under `folder`, printing each path. */
export async function writeFiles(
  folder: string,
  files: AsyncIterable<NamedBytes> | NamedBytes[],
  signal: AbortSignal,
): Promise<void> {
  await mkdir(folder, { recursive: true });
  for await (const { path, bytes } of files) {
    signal.throwIfAborted();
    const target = join(folder, path);
    await mkdir(dirname(target), { recursive: true });
    await writeFile(target, bytes);
    printResult(target);
  }
}
