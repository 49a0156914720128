import { existsSync } from "node:fs";
import { readdir, realpath, stat } from "node:fs/promises";
import { isHidden } from "@/lib/integrations/course-folder";
import { isDebris } from "@/lib/integrations/zip/paths";
import { decodeText } from "@/lib/text/decode";
import { printWarning } from "./output";

/** Locations are bytes, as a name that came out of an old zip need not be UTF-8. */
export type DiskFile = { path: string; location: Buffer; size: number };

type Entry = { name: string; location: Buffer; isLink: boolean };

const SLASH = Buffer.from("/");

const isFolder = async (location: Buffer): Promise<boolean> =>
  existsSync(location) && (await stat(location)).isDirectory();

/** Where a path leads, in a form that starts with that of every folder around it. */
const placeOf = async (location: Buffer): Promise<string> =>
  `${await realpath(location, "latin1")}/`.replace("//", "/");

async function entriesIn(folder: Buffer): Promise<Entry[]> {
  const entries = await readdir(folder, { withFileTypes: true, encoding: "buffer" });
  return entries
    .map((entry) => ({
      name: decodeText(entry.name).text.normalize("NFC"),
      location: Buffer.concat([folder, SLASH, entry.name]),
      isLink: entry.isSymbolicLink(),
    }))
    .filter(({ name }) => !isHidden(name) && !isDebris(name));
}

export async function foldersIn(folder: Buffer): Promise<Entry[]> {
  const folders: Entry[] = [];
  for (const entry of (await isFolder(folder)) ? await entriesIn(folder) : []) {
    if (await isFolder(entry.location)) folders.push(entry);
  }
  return folders;
}

/** `trail` holds the place of each folder that was entered on the way to the link. */
type LinkRule = (link: Buffer, trail: string[]) => Promise<boolean>;

async function walk(folder: Buffer, mayFollow: LinkRule, above: string[]): Promise<DiskFile[]> {
  const trail = [...above, await placeOf(folder)];
  const files: DiskFile[][] = [];
  for (const { name, location, isLink } of await entriesIn(folder)) {
    if (isLink && !(existsSync(location) && (await mayFollow(location, trail)))) {
      printWarning(`${location} is a link that cannot be followed, and was left out.`);
      continue;
    }
    const found = await stat(location);
    if (found.isFile()) files.push([{ path: name, location, size: found.size }]);
    if (!found.isDirectory()) continue;
    const inner = await walk(location, mayFollow, trail);
    files.push(inner.map((file) => ({ ...file, path: `${name}/${file.path}` })));
  }
  return files.flat();
}

/** An author's links may lead anywhere but round in a circle. */
export const listAuthorsFiles = (folder: Buffer): Promise<DiskFile[]> =>
  walk(
    folder,
    async (link, trail) => {
      const target = await placeOf(link);
      return !trail.some((place) => place.startsWith(target));
    },
    [],
  );

/** A student's link could lead to the solutions, so it counts only for a file within `own`. */
export async function listStudentsFiles(folder: Buffer, own: Buffer): Promise<DiskFile[]> {
  const home = await placeOf(own);
  const isOwn = async (location: Buffer) => (await placeOf(location)).startsWith(home);
  if (await isOwn(folder)) {
    return walk(folder, async (link) => (await isOwn(link)) && !(await isFolder(link)), []);
  }
  printWarning(`${folder} is a link that cannot be followed, and was left out.`);
  return [];
}
