import { posix } from "node:path";
import { UserError } from "@/lib/errors";

const MAX_PATH_LENGTH = 1024;
const MAX_DEPTH = 40;

const DEBRIS = new Set([
  "__macosx",
  ".ds_store",
  ".spotlight-v100",
  ".trashes",
  ".fseventsd",
  "icon\r",
  "thumbs.db",
  "ehthumbs.db",
  "desktop.ini",
  "$recycle.bin",
  ".ipynb_checkpoints",
  "__pycache__",
  "__marimo__",
  ".git",
]);

export const segmentsOf = (path: string): string[] =>
  path.split(/[/\\]/).filter((segment) => segment !== "" && segment !== ".");

/** Why a path cannot be stored under a folder of ours, or null when it can. */
export function pathProblem(path: string): string | null {
  if (path.length > MAX_PATH_LENGTH) return `is longer than ${MAX_PATH_LENGTH} characters`;
  const segments = segmentsOf(path);
  if (segments.length > MAX_DEPTH) return `is more than ${MAX_DEPTH} folders deep`;
  const [first] = segments;
  if (first === undefined) return "has no name";
  if (/^[/\\]/.test(path) || /^[a-z]:/i.test(first) || segments.includes("..")) {
    return "points outside its folder";
  }
  return path.includes("\0") ? "holds a NUL character" : null;
}

export const quotePath = (path: string): string =>
  JSON.stringify(path.length > 120 ? `${path.slice(0, 120)}…` : path);

/** A relative, `/`-separated, NFC path. Control characters become `_`. */
export function safePath(path: string): string {
  const problem = pathProblem(path);
  if (problem) throw new UserError(`The path ${quotePath(path)} ${problem}. Rename the file.`);
  return segmentsOf(path)
    .join("/")
    .replace(/\p{Cc}/gu, "_")
    .toWellFormed()
    .normalize("NFC");
}

/** Whether the path is, or lies within, something that a tool left behind. */
export const isDebris = (path: string): boolean =>
  segmentsOf(path.toLowerCase()).some(
    (name) =>
      DEBRIS.has(name) ||
      name.startsWith("._") ||
      name.startsWith("~$") ||
      name.endsWith(":zone.identifier"),
  );

function foldersOf(paths: string[]): Set<string> {
  const folders = new Set<string>();
  for (const path of paths) {
    for (let at = posix.dirname(path); at !== "." && !folders.has(at); at = posix.dirname(at)) {
      folders.add(at);
    }
  }
  return folders;
}

/** Renames a repeated `a.py` to `a (2).py`, never taking another file's name or a folder's. */
export function withDistinctPaths<F extends { path: string }>(files: F[]): F[] {
  const paths = files.map((file) => file.path);
  const folders = foldersOf(paths);
  const reserved = new Set([...paths, ...folders]);
  const lastCopy = new Map<string, number>();
  return files.map((file) => {
    let copy = lastCopy.get(file.path) ?? (folders.has(file.path) ? 1 : 0);
    const extension = posix.extname(file.path);
    const stem = file.path.slice(0, file.path.length - extension.length);
    let path = file.path;
    while (copy > 0 && reserved.has(path)) path = `${stem} (${++copy})${extension}`;
    reserved.add(path);
    lastCopy.set(file.path, copy || 1);
    return { ...file, path };
  });
}
