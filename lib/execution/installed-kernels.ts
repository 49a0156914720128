import { readdir, readFile, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { z } from "zod";
import { hasErrorCode, messageOf } from "@/lib/errors";
import { storable } from "@/lib/text/words";

const SYSTEM_FOLDERS = ["/usr/local/share/jupyter", "/usr/share/jupyter"];
const MAX_SPEC_BYTES = 1_000_000;

const label = z.string().trim().transform(storable).catch("");

const specSchema = z.object({
  argv: z.array(z.string()).min(1),
  display_name: label,
  language: label,
  env: z.record(z.string(), z.string()).default({}),
  interrupt_mode: z
    .string()
    .toLowerCase()
    .pipe(z.enum(["signal", "message"]))
    .default("signal"),
});

/** A Jupyter kernelspec. */
export type InstalledKernel = {
  /** The name of its folder, in lower case as Jupyter has it. */
  name: string;
  displayName: string;
  language: string;
  folder: string;
  argv: string[];
  env: Record<string, string>;
  interruptMode: "signal" | "message";
};

export type KernelListing = {
  /** By name. */
  kernels: InstalledKernel[];
  /** A sentence for each kernel, or folder of them, that cannot be read. */
  problems: string[];
};

type Variables = Record<string, string | undefined>;

/** In Jupyter's order: the first folder to hold a name wins. */
function kernelFolders(variables: Variables): string[] {
  const home = variables.HOME || homedir();
  const usual =
    process.platform === "darwin"
      ? join(home, "Library", "Jupyter")
      : join(variables.XDG_DATA_HOME || join(home, ".local", "share"), "jupyter");
  const folders = [
    ...(variables.JUPYTER_PATH ?? "").split(delimiter).filter(Boolean),
    variables.JUPYTER_DATA_DIR || usual,
    ...SYSTEM_FOLDERS,
  ];
  return [...new Set(folders.map((path) => resolve(/*turbopackIgnore: true*/ path, "kernels")))];
}

const isAbsent = (error: unknown) =>
  hasErrorCode(error, "ENOENT") || hasErrorCode(error, "ENOTDIR");

async function readKernel(name: string, folder: string): Promise<InstalledKernel> {
  const path = join(folder, "kernel.json");
  const file = await stat(path);
  if (!file.isFile() || file.size > MAX_SPEC_BYTES) throw new Error("it is not a file under 1 MB");
  // Jupyter reads only UTF-8, and a guess at another encoding could change a path.
  const text = new TextDecoder("utf-8", { fatal: true }).decode(await readFile(path));
  const parsed = specSchema.safeParse(JSON.parse(text));
  if (!parsed.success) {
    const faults = parsed.error.issues.map(({ path, message }) => [...path, message].join(": "));
    throw new Error(faults.join("; "));
  }
  const { argv, env, language, display_name, interrupt_mode: interruptMode } = parsed.data;
  return { name, displayName: display_name || name, language, folder, argv, env, interruptMode };
}

/** The Jupyter kernels on this machine. Nothing is run to find them. */
export async function listInstalledKernels(
  variables: Variables = process.env,
): Promise<KernelListing> {
  const kernels: InstalledKernel[] = [];
  const problems: string[] = [];
  const taken = new Set<string>();
  const report = (path: string, error: unknown) =>
    problems.push(storable(`${path} cannot be read: ${messageOf(error).slice(0, 300)}.`));
  for (const parent of kernelFolders(variables)) {
    const entries = await readdir(parent).catch((error: unknown) => {
      if (!isAbsent(error)) report(parent, error);
      return [];
    });
    for (const entry of entries.sort()) {
      const name = entry.toLowerCase();
      if (taken.has(name)) continue;
      try {
        kernels.push(await readKernel(name, join(parent, entry)));
      } catch (error) {
        if (isAbsent(error)) continue;
        report(join(parent, entry, "kernel.json"), error);
      }
      // A broken kernel keeps its name, or work would quietly run on another that shares it.
      taken.add(name);
    }
  }
  return { kernels: kernels.sort((a, b) => (a.name < b.name ? -1 : 1)), problems };
}
