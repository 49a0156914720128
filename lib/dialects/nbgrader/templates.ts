import { parse, YAMLError } from "yaml";
import { z } from "zod";
import { messageOf } from "@/lib/errors";
import { decodeText, unixNewlines } from "@/lib/text/decode";
import { AutotestFault } from "./jinja";

const MAX_KB = 200;

const code = z.string({ error: "must be given, as text" });

const sectionSchema = z.object(
  {
    setup: code.nullish(),
    hash: code.nullish(),
    dispatch: code,
    normalize: code,
    check: code,
    success: code.nullish(),
    /** By what `dispatch` gives. */
    templates: z
      .record(
        z.string(),
        z.array(z.object({ test: code, fail: code }, { error: "must have a test and a fail" }), {
          error: "must be a list of tests",
        }),
        { error: "must be given, with a list of tests for each type" },
      )
      .refine((byType) => byType.default, { error: "must have a default" }),
  },
  { error: "must hold dispatch, normalize, check and templates" },
);

/** One kernel's part of autotests.yml. */
export type Templates = z.infer<typeof sectionSchema>;

/** Editors name a kernel after its environment, and the language's usual section serves for those. */
const USUAL_KERNELS = new Map([
  ["python", ["python3", "python"]],
  ["r", ["ir"]],
]);

function parsed(name: string, bytes: Uint8Array): unknown {
  if (bytes.length > MAX_KB * 1024) throw new AutotestFault(`${name} is larger than ${MAX_KB} kB.`);
  try {
    const text = unixNewlines(decodeText(bytes).text);
    // As PyYAML reads it.
    return parse(text, { version: "1.1", uniqueKeys: false, logLevel: "error" });
  } catch (error) {
    const [reason = ""] = messageOf(error).split(/ at line \d+|\n/);
    const line = error instanceof YAMLError && error.linePos?.[0].line;
    throw new AutotestFault(
      `${name} cannot be read${line ? ` at its line ${line}` : ""}: ${reason}.`,
    );
  }
}

/** Throws an `AutotestFault` that says what is wrong with the file. */
export function readTemplates(
  name: string,
  bytes: Uint8Array,
  { kernel, language }: { kernel?: string; language: string },
): Templates {
  const sections = z.record(z.string(), z.unknown()).safeParse(parsed(name, bytes)).data ?? {};
  const wanted = [kernel ?? [], USUAL_KERNELS.get(language.toLowerCase()) ?? language].flat();
  const key = wanted.find((each) => Object.hasOwn(sections, each));
  if (key === undefined) throw new AutotestFault(`${name} has no section for ${wanted[0]}.`);
  const section = sectionSchema.safeParse(sections[key]);
  if (section.success) return section.data;
  const [issue] = section.error.issues;
  const place = [key, ...(issue?.path ?? [])].map((step) =>
    typeof step === "number" ? `item ${step + 1}` : String(step),
  );
  throw new AutotestFault(`In ${name}, ${place.join(" > ")} ${issue?.message}.`);
}
