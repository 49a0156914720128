import { posix } from "node:path";
import { parse as parseToml } from "smol-toml";
import { z } from "zod";
import { messageOf, UserError } from "@/lib/errors";
import type { NamedBytes } from "@/lib/notebook/types";
import { decodeText, unixNewlines } from "@/lib/text/decode";

export const CONFIG_FILES = ["nbgrader_config.py", "mograder.toml"];

export type CourseConfig = {
  code?: string;
  title?: string;
  /** Folders inside the course, each ending with a slash. */
  source: string;
  submitted: string;
  warnings: string[];
};

const ASSIGNMENT = /^c\s*\.\s*(\w+)\s*\.\s*(\w+)\s*\+?=(.*)/s;
const PLAIN_STRING = /^[ru]?(?:"([^"\\]*)"|'([^'\\]*)')[\s;]*(?:#|$)/i;

const NO_PENALTIES = "Marks carry no late penalty.";
const OWN_TIME_LIMIT = "Set the time limit with --timeout, or in the assignment's settings.";

/** Options that would change a release or a mark, each with what to do about it. */
const NOT_APPLIED: [RegExp, string][] = [
  [
    /^(ClearSolutions|ClearHiddenTests|ClearMarkScheme|IncludeHeaderFooter)\./,
    "Check the release.",
  ],
  [/^CourseDirectory\.(ignore|include)$/, "Check the release."],
  [/^CourseDirectory\.directory_structure$/, "Use the standard folders."],
  [/^Execute(Preprocessor)?\.timeout$/, OWN_TIME_LIMIT],
  [/^(LateSubmissionPlugin|AssignLatePenalties)\./, NO_PENALTIES],
];

const notApplied = (file: string, option: string, advice: string): string =>
  `${file} sets ${option}, which is not applied. ${advice}`;

/** The file is Python, and is never run: only plain `c.Class.option = "text"` lines are read. */
function readNbgraderConfig(text: string): Partial<CourseConfig> {
  const matches = text.split("\n").map((line) => ASSIGNMENT.exec(line.trim()));
  const values = new Map(
    matches.flatMap((match) => (match ? [[`${match[1]}.${match[2]}`, match[3] ?? ""]] : [])),
  );
  const warnings = [...values.keys()].flatMap((option) =>
    NOT_APPLIED.filter(([pattern]) => pattern.test(option)).map(([, advice]) =>
      notApplied("nbgrader_config.py", option, advice),
    ),
  );
  function plain(option: string): string | undefined {
    const value = values.get(option);
    if (value === undefined) return undefined;
    const match = PLAIN_STRING.exec(value.trim());
    if (!match) warnings.push(notApplied("nbgrader_config.py", option, "Give it as plain text."));
    return (match?.[1] ?? match?.[2])?.trim();
  }
  return {
    code: plain("CourseDirectory.course_id") || plain("Exchange.course_id"),
    source: plain("CourseDirectory.source_directory"),
    submitted: plain("CourseDirectory.submitted_directory"),
    warnings,
  };
}

const textSchema = z.string().trim().optional();

const mograderSchema = z.object({
  title: textSchema,
  dirs: z.object({ source: textSchema, submitted: textSchema }).optional(),
  defaults: z.object({ timeout: z.unknown().optional() }).optional(),
  penalties: z.object({ enabled: z.unknown().optional() }).optional(),
});

function readMograderConfig(text: string): Partial<CourseConfig> {
  try {
    const { title, dirs, defaults, penalties } = mograderSchema.parse(parseToml(text));
    const warnings = [
      ...(defaults?.timeout ? [notApplied("mograder.toml", "a timeout", OWN_TIME_LIMIT)] : []),
      ...(penalties?.enabled ? [notApplied("mograder.toml", "a penalty", NO_PENALTIES)] : []),
    ];
    return { title, ...dirs, warnings };
  } catch (error) {
    const reason = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new UserError(`mograder.toml cannot be read. ${reason}`, "invalid", { cause: error });
  }
}

const asFolder = (name: string): string => posix.normalize(`${name}/`);

export function readCourseConfig(files: NamedBytes[]): CourseConfig {
  const guesses: string[] = [];
  const [nbgrader, mograder] = CONFIG_FILES.map((name) => {
    const file = files.find(({ path }) => path === name);
    const { text, encoding } = decodeText(file?.bytes ?? new Uint8Array());
    if (encoding === "windows-1252") {
      guesses.push(`${name} is not UTF-8, so its accented or non-Latin letters may be misread.`);
    }
    return unixNewlines(text);
  });
  const first = readNbgraderConfig(nbgrader ?? "");
  const second = readMograderConfig(mograder ?? "");
  return {
    code: first.code || undefined,
    title: second.title || undefined,
    source: asFolder(first.source || second.source || "source"),
    submitted: asFolder(first.submitted || second.submitted || "submitted"),
    warnings: [...guesses, ...(first.warnings ?? []), ...(second.warnings ?? [])],
  };
}
