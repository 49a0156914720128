import { chmod, mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { settings } from "@/lib/settings";
import { ensureCachedFolder } from "./cached-folder";
import { runCommand } from "./command";
import type { Python } from "./python";

const PACKAGE = "markbook_runner";

/** The sandbox's own, in place of the host's. */
export const ETC_FILES = {
  passwd: "student:x:65534:65534::/tmp/.home:/bin/sh\n",
  group: "student:x:65534:\n",
  hosts: "127.0.0.1 localhost markbook\n::1 localhost\n",
};

async function writeReadable(folder: string, files: Record<string, string>): Promise<void> {
  await mkdir(folder);
  await chmod(folder, 0o755);
  for (const [name, text] of Object.entries(files)) {
    await writeFile(join(folder, name), text);
    await chmod(join(folder, name), 0o644);
  }
}

/** A compiled copy of runner/ that any user can read, so that the checkout is never mounted. */
export async function ensureRunnerFolder(python: Python): Promise<string> {
  const source = join(settings().installDir, "runner");
  const names = (await readdir(source)).filter((name) => /\.(py|R)$/.test(name)).sort();
  const modules = Object.fromEntries(
    await Promise.all(
      names.map(async (name) => [name, await readFile(join(source, name), "utf8")]),
    ),
  );
  return ensureCachedFolder({
    kind: "runners",
    inputs: [python.version, modules, ETC_FILES],
    proof: join(PACKAGE, "supervisor.py"),
    async build(folder) {
      await writeReadable(join(folder, PACKAGE), modules);
      await writeReadable(join(folder, "etc"), ETC_FILES);
      const compiled = await runCommand([
        python.executable,
        "-IS",
        "-m",
        "compileall",
        "-q",
        folder,
      ]);
      if (!compiled.succeeded) throw new Error(`The runner does not compile: ${compiled.stdout}`);
    },
  });
}

/**
 * Python's arguments to run one of the runner's programs. Imports leave little garbage, and looking
 * for it would be a fifth of their time.
 */
export const runnerProgram = (folder: string, module: string): string[] => [
  "-c",
  `import gc, sys; sys.path.append(${JSON.stringify(folder)}); gc.disable(); from ${PACKAGE}.${module} import main; gc.freeze(); gc.enable(); main()`,
];
