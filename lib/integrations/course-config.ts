import { posix } from "node:path";
import { asProblem, CONFIG_FILE } from "@/lib/dialects/nbgrader/settings";
import { describeProblem, isBlocking } from "@/lib/dialects/problems";
import type { PenaltyRule } from "@/lib/marks/penalty";
import type { NamedBytes } from "@/lib/notebook/types";
import { decodeText, unixNewlines } from "@/lib/text/decode";
import { readMograderConfig } from "./mograder-config";
import { plainPlaces } from "./nbgrader-config/plain-places";
import { type NbgraderConfig, readNbgraderConfig } from "./nbgrader-config/read";

export const CONFIG_FILES = [CONFIG_FILE, "mograder.toml"];

/** Null is none, and a rule that cannot be read is left out. */
export type ConfiguredRules = { dueAt?: string | null; penalty?: PenaltyRule | null };

export type CourseConfig = {
  code?: string;
  /** The code that plain lines alone give, which an older course may be stored under. */
  plainCode?: string;
  title?: string;
  /** Folders inside the course, each ending with a slash. */
  source: string;
  submitted: string;
  warnings: string[];
  /** Names the options that have no bearing here, which is no cause for alarm. */
  remark?: string;
  /** Set if the course has an nbgrader_config.py. */
  nbgrader?: NbgraderConfig;
  /** Undefined if the course has no configuration. */
  rulesFor(assignment: string): ConfiguredRules | undefined;
};

const MAX_NAMED = 8;

function remarkOn({ unneeded }: NbgraderConfig): string | undefined {
  if (unneeded.length === 0) return undefined;
  const more = unneeded.length > MAX_NAMED ? ` and ${unneeded.length - MAX_NAMED} more` : "";
  return `Not needed from ${CONFIG_FILE}: ${unneeded.slice(0, MAX_NAMED).join(", ")}${more}.`;
}

const asFolder = (name: string): string => posix.normalize(`${name}/`);

/** `hasFolder` says whether the course has a folder, whose name ends with a slash. */
export function readCourseConfig(
  files: NamedBytes[],
  hasFolder = (_folder: string) => true,
): CourseConfig {
  const guesses: string[] = [];
  const [nbgrader, mograder] = CONFIG_FILES.map((name) => {
    const file = files.find(({ path }) => path === name);
    const { text, encoding } = decodeText(file?.bytes ?? new Uint8Array());
    if (encoding === "windows-1252") {
      guesses.push(`${name} is not UTF-8, so its accented or non-Latin letters may be misread.`);
    }
    return { text: unixNewlines(text), isGuessed: encoding === "windows-1252" };
  });
  const first = readNbgraderConfig(nbgrader?.text ?? "", nbgrader?.isGuessed);
  const second = readMograderConfig(mograder?.text ?? "");
  // Errors are reported with each assignment that they stop.
  const unapplied = first.unapplied.map(asProblem).filter((problem) => !isBlocking(problem));
  const plain = plainPlaces(nbgrader?.text ?? "");
  // An expression often makes a path on the author's server, which a copy of the course lacks.
  function folderFor(step: "source" | "submitted"): string {
    const wanted = asFolder(first[step] || second[step] || step);
    const fallback = asFolder(plain[step] || second[step] || step);
    if (hasFolder(wanted) || !hasFolder(fallback)) return wanted;
    guesses.push(`${CONFIG_FILE} names ${wanted}, which is not there, so ${fallback} is read.`);
    return fallback;
  }
  return {
    code: first.code || undefined,
    plainCode: plain.code,
    title: second.title || undefined,
    source: folderFor("source"),
    submitted: folderFor("submitted"),
    warnings: [...guesses, ...unapplied.map(describeProblem), ...second.warnings],
    remark: remarkOn(first),
    nbgrader: files.some(({ path }) => path === CONFIG_FILE) ? first : undefined,
    rulesFor: (name) =>
      files.length === 0
        ? undefined
        : {
            dueAt: second.dueDates.get(name),
            penalty: first.lateEarnsZero ? { kind: "zero", graceMinutes: 0 } : second.penalty,
          },
  };
}
