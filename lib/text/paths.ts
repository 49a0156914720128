/** These take `/`-separated paths inside an upload. The top folder is the empty string. */

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

export const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

export const stemOf = (path: string): string => baseName(path).replace(/\.[^.]*$/, "");

/** The files inside `folder`, which ends with a slash, with paths that start from there. */
export const inside = <F extends { path: string }>(files: F[], folder: string): F[] =>
  files
    .filter((file) => file.path.startsWith(folder))
    .map((file) => ({ ...file, path: file.path.slice(folder.length) }));

/** The deepest folder that holds every file. */
export function commonFolder(files: { path: string }[]): string {
  let folder = folderOf(files[0]?.path ?? "");
  for (const { path } of files) {
    while (!path.startsWith(folder)) folder = folderOf(folder.slice(0, -1));
  }
  return folder;
}

export const byPath = (a: { path: string }, b: { path: string }): number =>
  a.path.localeCompare(b.path, "en", { numeric: true });

/** The one hidden file that a course needs: mograder keeps the times of fetched work in it. */
export const FETCH_TIMES_FILE = ".fetch_metadata.json";
