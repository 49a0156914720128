import { existsSync } from "node:fs";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { readFetchTimes } from "@/lib/integrations/mograder-config";
import { notebookFormatOf } from "@/lib/notebook/file";
import type { NamedBytes } from "@/lib/notebook/types";
import type { StoredFile } from "@/lib/storage/files";
import { openSubmittedFiles } from "@/lib/submissions/open-files";
import { FETCH_TIMES_FILE } from "@/lib/text/paths";
import { safeFileName } from "@/lib/text/words";

const ENDINGS = [".py", ".ipynb"];

/** Half a file is never left under the name of a whole one. */
async function writeWhole(path: string, content: Uint8Array | string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const partial = join(dirname(path), `.partial-${process.pid}`);
  await writeFile(partial, content);
  await rename(partial, path);
}

/** The largest notebook or, failing that, the largest script, as mograder chooses. */
function mainOf(files: NamedBytes[]): NamedBytes | undefined {
  const largestFirst = files.toSorted((a, b) => b.bytes.length - a.bytes.length);
  return (
    largestFirst.find(notebookFormatOf) ?? largestFirst.find(({ path }) => /\.py$/i.test(path))
  );
}

export type FetchedFolder = Awaited<ReturnType<typeof openFetchedFolder>>;

/** mograder's layout: `STUDENT.py` for each, and Moodle's times in one hidden file. */
export async function openFetchedFolder(folder: string, force: boolean | undefined) {
  const timesPath = join(folder, FETCH_TIMES_FILE);
  const times = existsSync(timesPath)
    ? readFetchTimes(timesPath, await readFile(timesPath))
    : new Map<string, Date>();
  const stemOf = (student: string) => join(folder, safeFileName(student));

  /** A copy that is up to date is left alone, as somebody may have edited it. */
  const isCurrent = (student: string, submittedAt: string): boolean =>
    !force &&
    times.get(safeFileName(student))?.getTime() === Date.parse(submittedAt) &&
    ["", ...ENDINGS].some((ending) => existsSync(stemOf(student) + ending));

  /** With `whole`, work that is more than a notebook is also put in `STUDENT/`. */
  async function write(student: string, submittedAt: string, stored: StoredFile[], whole: boolean) {
    const { files } = await openSubmittedFiles(stored);
    const main = mainOf(files);
    if (main) {
      const ending = notebookFormatOf(main) === "ipynb" ? ".ipynb" : ".py";
      await writeWhole(stemOf(student) + ending, main.bytes);
    }
    const isMore = files.some((file) => file !== main);
    for (const { path, bytes } of whole && isMore ? files : []) {
      await writeWhole(join(stemOf(student), path), bytes);
    }
    times.set(safeFileName(student), new Date(submittedAt));
    const seconds = [...times].map(([name, at]) => [name, at.getTime() / 1000]);
    await writeWhole(timesPath, `${JSON.stringify(Object.fromEntries(seconds), null, 2)}\n`);
  }

  return { isCurrent, write };
}
