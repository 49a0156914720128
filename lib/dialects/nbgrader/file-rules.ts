import { baseName } from "@/lib/text/paths";
import type { Settings } from "./settings";

const GLOB_PART = /\[(?:![^\]]{1,100}|[^\]]{1,100})\]|./gsu;

function fits(part: string, char: string): boolean {
  if (part === "?" || !/^\[./su.test(part)) return part === "?" || part === char;
  const isNegated = part[1] === "!";
  const ranges = part.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu);
  return [...ranges].some(([, low = "", high = low]) => low <= char && char <= high) !== isNegated;
}

/** As Python's `fnmatch`: `*`, `?`, `[a-c]` and `[!a-c]`. */
export function matchesGlob(name: string, glob: string): boolean {
  const chars = [...name];
  // For each length, whether the glob so far matches that much of the name.
  let reached = [true, ...chars.map(() => false)];
  for (const part of glob.normalize("NFC").match(GLOB_PART) ?? []) {
    const first = reached.indexOf(true);
    if (first < 0) return false;
    reached =
      part === "*"
        ? reached.map((_, length) => length >= first)
        : [false, ...chars.map((char, at) => reached[at] === true && fits(part, char))];
  }
  return reached.at(-1) === true;
}

/** An ignored file, or one in an ignored folder, is in neither the release nor a run. */
export const isIgnored = (path: string, { ignore = [] }: Settings = {}): boolean =>
  path.split("/").some((name) => ignore.some((glob) => matchesGlob(name, glob)));

/** A file that is not included stays out of the release, but the tests still have it. */
export const isIncluded = (path: string, { include = [] }: Settings = {}): boolean =>
  include.length === 0 || include.some((glob) => matchesGlob(baseName(path), glob));

export const isOverwritable = (path: string, { overwritable = [] }: Settings = {}): boolean =>
  overwritable.includes(path);
