import { parse as parseToml } from "smol-toml";
import { z } from "zod";
import { messageOf } from "@/lib/errors";
import type { NamedBytes } from "@/lib/notebook/types";
import { decodeText, unixNewlines } from "@/lib/text/decode";
import { formatRequirement, MARIMO_VERSION, packageName, parseRequirement } from "./requirement";
import type { EnvironmentSpec } from "./types";

const MAX_REQUIREMENTS = 500;
const MAX_LIST_CHARS = 1_000_000;

type Listing = { lines: string[]; fault?: string };

const scriptSchema = z.object({ dependencies: z.array(z.string()).default([]) });
const notebookSchema = z.object({
  cells: z.array(
    z
      .object({ cell_type: z.literal("code"), source: z.union([z.string(), z.array(z.string())]) })
      .transform((cell) => [cell.source].flat().join(""))
      .catch(""),
  ),
});

/** The dependencies in a PEP 723 block. */
function scriptDependencies(code: string): Listing {
  const lines = unixNewlines(code)
    .split("\n")
    .map((line) => line.trimEnd());
  const start = lines.indexOf("# /// script");
  if (start < 0) return { lines: [] };
  const end = lines.indexOf("# ///", start);
  if (end < 0) return { lines: [], fault: 'its "# /// script" block has no closing "# ///"' };
  const toml = lines.slice(start + 1, end).map((line) => line.replace(/^# ?/, ""));
  try {
    const script = scriptSchema.safeParse(parseToml(toml.join("\n")));
    if (script.success) return { lines: script.data.dependencies };
    return { lines: [], fault: "its dependencies are not a list of strings" };
  } catch (error) {
    const [cause] = messageOf(error).split("\n");
    return { lines: [], fault: `its "# /// script" block cannot be read (${cause})` };
  }
}

function codeCells(json: string): string[] {
  try {
    return notebookSchema.safeParse(JSON.parse(json)).data?.cells ?? [];
  } catch (error) {
    // Whoever reads the file as a notebook reports that it is broken.
    if (error instanceof SyntaxError) return [];
    throw error;
  }
}

function requirementsFile(text: string): Listing {
  if (text.length > MAX_LIST_CHARS) return { lines: [], fault: "it is larger than 1 MB" };
  const lines = unixNewlines(text)
    .replaceAll("\\\n", " ")
    .split("\n")
    .map((line) => line.replace(/(^|\s)(#|--hash[= ]).*/s, "").trim());
  return { lines: lines.filter(Boolean) };
}

function listingsOf({ path, bytes }: NamedBytes): Listing[] {
  const text = () => decodeText(bytes).text;
  if (/(^|\/)requirements\.txt$/i.test(path)) return [requirementsFile(text())];
  if (/\.ipynb$/i.test(path)) return codeCells(text()).map(scriptDependencies);
  const code = /\.py$/i.test(path) ? text() : "";
  return code.includes("marimo.App(") ? [scriptDependencies(code)] : [];
}

/** What a source's notebooks and requirements.txt ask for, and what had to be left out. */
export function readEnvironmentSpec(files: NamedBytes[]): {
  spec: EnvironmentSpec;
  warnings: string[];
} {
  const requirements = new Set<string>();
  const warnings = new Set<string>();
  for (const file of files) {
    const warn = (text: string) => warnings.add(`${file.path}: ${text}.`);
    for (const { lines, fault } of listingsOf(file)) {
      if (fault) warn(`${fault}, so its packages are not installed`);
      if (lines.length > MAX_REQUIREMENTS) {
        warn(`only the first ${MAX_REQUIREMENTS} packages are installed`);
      }
      for (const line of lines.slice(0, MAX_REQUIREMENTS)) {
        const requirement = parseRequirement(line);
        if (requirement) requirements.add(formatRequirement(requirement));
        else if (packageName(line) !== "mograder") {
          const shown = line.replace(/\/\/[^/@\s]{1,500}@/, "//").slice(0, 100);
          warn(
            `"${shown}" is ignored. Give a package's name and version, not an option, URL or path`,
          );
        }
        const pin = requirement?.name === "marimo" && /^(==|<|~=)/.test(requirement.versions);
        if (pin && requirement.versions !== `==${MARIMO_VERSION}`) {
          warn(`it asks for marimo${requirement.versions}, but is graded with ${MARIMO_VERSION}`);
        }
      }
    }
  }
  return { spec: { requirements: [...requirements].sort() }, warnings: [...warnings] };
}
