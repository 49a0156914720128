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

const STRING_SETTING = /^c\s*\.\s*(\w+\.\w+)\s*=\s*[ru]?(["'])(.*?)\2\s*(#.*)?$/;
const CHANGES_THE_RELEASE =
  /^c\.((ClearSolutions|ClearHiddenTests|ClearMarkScheme|IncludeHeaderFooter)\.\w+|CourseDirectory\.directory_structure)/;

/** The file is Python, and is never run: only plain `c.Class.option = "text"` lines are read. */
function readNbgraderConfig(text: string): Partial<CourseConfig> {
  const lines = text.split("\n").map((line) => line.trim());
  const values = new Map(
    lines.map((line) => STRING_SETTING.exec(line)).map((match) => [match?.[1], match?.[3]?.trim()]),
  );
  return {
    code: values.get("CourseDirectory.course_id") || values.get("Exchange.course_id"),
    source: values.get("CourseDirectory.source_directory"),
    submitted: values.get("CourseDirectory.submitted_directory"),
    warnings: lines
      .flatMap((line) => CHANGES_THE_RELEASE.exec(line)?.[1] ?? [])
      .map((name) => `nbgrader_config.py sets ${name}, which is not applied. Check the release.`),
  };
}

const mograderSchema = z.object({
  title: z.string().optional(),
  dirs: z.object({ source: z.string().optional(), submitted: z.string().optional() }).optional(),
});

function readMograderConfig(text: string): Partial<CourseConfig> {
  try {
    const { title, dirs } = mograderSchema.parse(parseToml(text));
    return { title, ...dirs };
  } catch (error) {
    const reason = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new UserError(`mograder.toml cannot be read. ${reason}`, "invalid", { cause: error });
  }
}

const asFolder = (name: string): string => `${name.replace(/^\.\//, "").replace(/\/+$/, "")}/`;

export function readCourseConfig(files: NamedBytes[]): CourseConfig {
  const [nbgrader, mograder] = CONFIG_FILES.map((name) => {
    const file = files.find(({ path }) => path === name);
    return file ? unixNewlines(decodeText(file.bytes).text) : "";
  });
  const first = readNbgraderConfig(nbgrader ?? "");
  const second = readMograderConfig(mograder ?? "");
  return {
    code: first.code || undefined,
    title: second.title || undefined,
    source: asFolder(first.source || second.source || "source"),
    submitted: asFolder(first.submitted || second.submitted || "submitted"),
    warnings: first.warnings ?? [],
  };
}
