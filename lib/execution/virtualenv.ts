import { join } from "node:path";
import { ensureCachedFolder } from "./cached-folder";
import { runCommand } from "./command";
import { pipInstall } from "./pip";
import { findPython, type Python } from "./python";

/**
 * The sandbox mounts the folder read-only, so what is not compiled now is compiled on every run.
 * The base interpreter does it, as the environment's own would run the packages' `.pth` files.
 * Its verdict is ignored: many packages ship templates that are not valid Python.
 */
async function byteCompile(python: Python, folder: string): Promise<void> {
  const options = [
    "-qq",
    "-j0",
    "-x",
    "/site-packages/(numpy|scipy|pandas|matplotlib)/(.*/)?tests/",
  ];
  await runCommand([python.executable, "-IS", "-m", "compileall", ...options, join(folder, "lib")]);
}

/**
 * The folder of a virtual environment that holds these requirements, built on first use. One that
 * is not `forSandbox` can compile what it uses as it goes, and is quicker to build. Requirements
 * that are `alone` come without their dependencies.
 */
export async function ensureVirtualenv(
  requirements: string[],
  onProgress?: (message: string) => void,
  { forSandbox = true, alone = false } = {},
): Promise<string> {
  const python = await findPython();
  const wanted = [...new Set(requirements)].sort();
  return ensureCachedFolder({
    kind: "virtualenvs",
    inputs: [
      python.executable,
      python.version,
      wanted,
      ...(forSandbox ? [] : ["uncompiled"]),
      ...(alone ? ["alone"] : []),
    ],
    proof: join("bin", "python"),
    onWait: () => onProgress?.("Waiting for a Python environment that is being built"),
    async build(folder) {
      onProgress?.(`Installing ${wanted.join(", ")} for Python ${python.version}`);
      const made = await runCommand([
        python.executable,
        "-I",
        "-m",
        "venv",
        "--without-pip",
        folder,
      ]);
      if (!made.succeeded) throw new Error(`Python could not make an environment: ${made.stderr}`);
      if (wanted.length > 0) await pipInstall(python, folder, wanted, alone);
      if (!forSandbox) return;
      onProgress?.("Compiling the Python packages");
      await byteCompile(python, folder);
    },
  });
}
