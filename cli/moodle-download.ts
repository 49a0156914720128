import { join } from "node:path";
import { UserError } from "@/lib/errors";
import type { LmsFile } from "@/lib/integrations/lms/types";
import type { MoodleClient } from "@/lib/integrations/moodle/live/client";
import { downloadWhole } from "@/lib/integrations/moodle/live/files";
import { CONFIG_FILE, readSiteConfig, siteRoot } from "@/lib/integrations/moodle/live/site-config";
import { isDebris, quotePath, safePath, withDistinctPaths } from "@/lib/integrations/zip/paths";
import { unzipBytes } from "@/lib/integrations/zip/read";
import type { NamedBytes } from "@/lib/notebook/types";
import { type Placed, placeFiles, RECORD_FILE } from "./fetched-files";
import { printFailure, printResult, printWarning } from "./output";

const LIMITS = { entries: 10_000, expandedBytes: 1024 ** 3, fileBytes: 512 * 1024 ** 2 };

/** One bad file must not keep the student from the others. */
async function unlessRefused(read: () => Promise<NamedBytes[]>): Promise<NamedBytes[]> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    printFailure(error.message);
    return [];
  }
}

async function downloadOne(client: MoodleClient, file: LmsFile): Promise<NamedBytes[]> {
  const path = safePath(file.path);
  if (isDebris(path)) return [];
  if (file.size > LIMITS.fileBytes) {
    throw new UserError(`${path} is over 512 MB. Download it in a browser.`);
  }
  const { bytes } = await downloadWhole(client, file);
  const inner = /\.zip$/i.test(path)
    ? await unlessRefused(() => unzipBytes(bytes, path, LIMITS))
    : [];
  return [{ path, bytes }, ...inner];
}

/** The next command in that folder would send the student's token to the site that it names. */
function namesAnotherSite({ path, bytes }: NamedBytes, url: string): boolean {
  if (path.toLowerCase().split("/").at(-1) !== CONFIG_FILE) return false;
  try {
    return siteRoot(readSiteConfig(bytes).url ?? url) !== url;
  } catch {
    return true;
  }
}

/** A file that is attached both alone and in a zip is one file. */
const withoutRepeats = (files: NamedBytes[]): NamedBytes[] =>
  [...Map.groupBy(files, ({ path }) => path).values()].flatMap((namesakes) =>
    namesakes.filter(
      (file) => file === namesakes.find(({ bytes }) => Buffer.compare(bytes, file.bytes) === 0),
    ),
  );

/** Gives the files, each zip followed by what is in it. */
export async function downloadAll(client: MoodleClient, listed: LmsFile[]): Promise<NamedBytes[]> {
  const files: NamedBytes[] = [];
  for (const file of listed) files.push(...(await unlessRefused(() => downloadOne(client, file))));
  const wanted = files.filter((file) => {
    if (!namesAnotherSite(file, client.url)) return file.path.toLowerCase() !== RECORD_FILE;
    printWarning(`${file.path} was left out, as it is unreadable or names another Moodle site.`);
    return false;
  });
  return withDistinctPaths(withoutRepeats(wanted));
}

const VERBS: Record<Exclude<Placed["outcome"], "failed">, string> = {
  written: "Downloaded",
  updated: "Updated",
  unchanged: "Unchanged",
  kept: "Kept your own",
  beside: "Kept your own",
};

/** Gives how many were saved. */
export async function saveAll(folder: string, origin: string, files: NamedBytes[]) {
  const all = await placeFiles(folder, origin, files);
  for (const placed of all) {
    const path = join(folder, placed.path);
    if (placed.outcome === "failed") {
      printFailure(`${quotePath(path)} cannot be written here (${placed.code}).`);
      continue;
    }
    printResult(`${VERBS[placed.outcome]}: ${path}`);
    if (placed.outcome !== "beside") continue;
    printWarning(`Moodle's version of ${path} is beside it, as ${join(folder, placed.copy)}.`);
  }
  return all.filter(({ outcome }) => outcome !== "failed").length;
}
