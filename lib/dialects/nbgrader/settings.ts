import { z } from "zod";
import type { NamedBytes } from "@/lib/notebook/types";
import { COURSE_FILES } from "../course-files";
import type { SourceProblem } from "../problems";

export const CONFIG_FILE = "nbgrader_config.py";

const texts = z.array(z.string());
const textByName = z.record(z.string(), z.string());

/** Stored with versions, so it must stay readable. What is left out is as nbgrader has it. */
const settingsSchema = z
  .object({
    /** By the standard marker that each replaces, such as `BEGIN SOLUTION` or `AUTOTEST`. */
    markers: textByName,
    /** By language. */
    codeStubs: textByName,
    textStub: z.string(),
    /** The regions, and `AUTOTEST`, that may be in any kind of cell. */
    anywhere: texts,
    /** What the course calls these files. */
    header: z.string(),
    footer: z.string(),
    templates: z.string(),
    /** By kernel. */
    commentSigns: textByName,
    ignore: texts,
    include: texts,
    /** The files of which a student's own copy is used. */
    overwritable: texts,
  })
  .partial();

export type Settings = z.infer<typeof settingsSchema>;

const unappliedSchema = z.array(
  z.object({
    severity: z.enum(["error", "warning"]),
    line: z.number().optional(),
    message: z.string(),
    /** It brings in settings from somewhere that cannot be seen. */
    loadsMore: z.boolean().optional(),
  }),
);

export type Unapplied = z.infer<typeof unappliedSchema>[number];

export const asProblem = ({ loadsMore, ...rest }: Unapplied): SourceProblem => ({
  ...rest,
  file: CONFIG_FILE,
});

function stored(files: NamedBytes[], path: string): unknown {
  const bytes = files.find((file) => file.path === path)?.bytes;
  return bytes?.length ? JSON.parse(new TextDecoder().decode(bytes)) : undefined;
}

export const settingsIn = (files: NamedBytes[]): Settings =>
  settingsSchema.parse(stored(files, COURSE_FILES.settings) ?? {});

export const unappliedIn = (files: NamedBytes[]): Unapplied[] =>
  unappliedSchema.parse(stored(files, COURSE_FILES.unapplied) ?? []);

export const markerFor = (settings: Settings, standard: string): string =>
  settings.markers?.[standard] ?? standard;

export const templatesName = (settings: Settings): string => settings.templates ?? "autotests.yml";
