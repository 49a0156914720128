import { withDistinctPaths } from "@/lib/integrations/zip/paths";
import { commonFolder } from "@/lib/text/paths";
import { type MoodlePath, parseMoodlePath } from "./names";
import { nobody, ownerFinder } from "./owners";
import type { Worksheet } from "./worksheet";

type Hashed = { path: string; hash: string };

export type MoodleBundle<F> = {
  /** The label in the zip, such as `Ada Byron_17`; unique among the bundles. */
  folder: string;
  name: string;
  /** The participant number or group id in the label. */
  number: number | null;
  /** Set for a group's folder from Moodle 4.1 on. Feedback for the group is addressed to it. */
  groupId: number | null;
  group: string | null;
  /** The numbers of the worksheet rows that this work belongs to. */
  participants: number[];
  files: F[];
  problem: string | null;
};

export const isMoodlePath = (path: string): boolean => parseMoodlePath(path) !== null;

function studentFolders<F extends Hashed>(files: F[]): { at: MoodlePath; files: F[] }[] {
  const folders = new Map<string, { at: MoodlePath; files: F[] }>();
  for (const file of files) {
    const at = parseMoodlePath(file.path);
    if (!at) continue;
    const folder = folders.get(at.wrapper + at.label) ?? { at, files: [] };
    folder.files.push({ ...file, path: at.inner });
    folders.set(at.wrapper + at.label, folder);
  }
  return [...folders.values()];
}

/** One bundle for each folder of files that Moodle did not name, and for each such loose file. */
function strayBundles<F extends Hashed>(files: F[]): MoodleBundle<F>[] {
  const strays = files.filter((file) => !isMoodlePath(file.path));
  const wrapper = commonFolder(files);
  const topName = (file: F) => file.path.slice(wrapper.length).split("/")[0] ?? "";
  return [...Map.groupBy(strays, topName)].map(([name, own]) => ({
    folder: name,
    name,
    number: null,
    ...nobody("This is not named the way Moodle names submissions. Choose whose work it is."),
    files: own.map((file) => ({
      ...file,
      path: file.path.slice(wrapper.length + name.length + 1) || name,
    })),
  }));
}

/** Up to Moodle 4.0, each member of a group has a copy of its files. */
function mergeMembersCopies<F extends Hashed>(bundles: MoodleBundle<F>[]): MoodleBundle<F>[] {
  const merged = new Map<unknown, MoodleBundle<F>>();
  for (const bundle of bundles) {
    const { group, groupId, number } = bundle;
    if (group === null || groupId !== null || number === null) {
      merged.set(bundle, bundle);
      continue;
    }
    const contents = bundle.files.map((file) => `${file.hash} ${file.path}`).sort();
    const key = JSON.stringify([group, contents]);
    const first = merged.get(key);
    const participants = [...new Set([...(first?.participants ?? []), ...bundle.participants])];
    merged.set(key, { ...(first ?? bundle), name: group, participants });
  }
  return [...merged.values()];
}

/** Two folders for one person mean two downloads in one zip, or two groups with one name. */
function withoutRivalClaims<F>(bundles: MoodleBundle<F>[]): MoodleBundle<F>[] {
  const claims = Map.groupBy(
    bundles.flatMap((bundle) => bundle.participants),
    (number) => number,
  );
  const problem = "More than one folder fits the same people. Choose whose work this is.";
  return bundles.map((bundle) =>
    bundle.participants.some((number) => claims.get(number)?.length !== 1)
      ? { ...bundle, participants: [], problem }
      : bundle,
  );
}

function withDistinctFolders<F>(bundles: MoodleBundle<F>[]): MoodleBundle<F>[] {
  const named = withDistinctPaths(bundles.map((bundle) => ({ path: bundle.folder, bundle })));
  return named.map(({ path, bundle }) => ({ ...bundle, folder: path }));
}

/** Sorts the files of "Download all submissions" into one bundle for each student or group. */
export function matchDownload<F extends Hashed>(
  files: F[],
  worksheet: Worksheet | null,
): MoodleBundle<F>[] {
  const ownerOf = worksheet ? ownerFinder(worksheet) : () => nobody(null);
  const bundles = studentFolders(files).map((folder) => ({
    folder: folder.at.label,
    name: folder.at.name,
    number: folder.at.number,
    ...ownerOf(folder.at),
    files: withDistinctPaths(folder.files),
  }));
  const matched = withoutRivalClaims(mergeMembersCopies(bundles));
  return withDistinctFolders([...matched, ...strayBundles(files)]);
}
