import { existsSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { UserError } from "@/lib/errors";
import { settings } from "@/lib/settings";
import { cacheKey, readRecord, writeRecord } from "./cache-records";
import { findPrograms, runCommand } from "./command";

const NAMES = ["python3", "python", "python3.14", "python3.13", "python3.12", "python3.11"];

// Debian leaves pip and ensurepip out of its Python, so either will do: pip runs from its wheel.
const PROBE = `
import glob, importlib.util, json, os, sys, sysconfig
assert sys.version_info >= (3, 11)
def beside(module, pattern):
    spec = importlib.util.find_spec(module)
    return glob.glob(os.path.join(glob.escape(os.path.dirname(spec.origin)), pattern)) if spec and spec.origin else []
wheels = beside("ensurepip", "_bundled/pip-*.whl")
wheels += glob.glob(os.path.join(sysconfig.get_config_var("WHEEL_PKG_DIR") or os.devnull, "pip-*.whl"))
print(json.dumps({
    "executable": os.path.realpath(sys._base_executable),
    "prefix": os.path.realpath(sys.base_prefix),
    "version": "%d.%d" % sys.version_info[:2],
    "pip": (beside("pip", "__pip-runner__.py") + wheels + [None])[0],
}))
`;

const pythonSchema = z.object({
  executable: z.string(),
  prefix: z.string(),
  version: z.string(),
  /** A script or a wheel from which any environment of this interpreter can run pip. */
  pip: z.string(),
});
const probeSchema = pythonSchema.extend({ pip: z.string().nullable() });

export type Python = z.infer<typeof pythonSchema>;

/** Asking costs 100 ms through a version manager's shim, so a good answer is kept on disk. */
async function probe(program: string): Promise<z.infer<typeof probeSchema> | undefined> {
  const key = cacheKey([program, realpathSync(program), statSync(program).mtimeMs]);
  const record = join(settings().cacheDir, "interpreters", `${key}.json`);
  const known = await readRecord(record, pythonSchema);
  if (known && existsSync(known.executable) && existsSync(known.pip)) return known;
  const { succeeded, stdout } = await runCommand([program, "-I", "-c", PROBE]);
  const answer = stdout.split("\n").find((line) => line.startsWith('{"executable"'));
  if (!succeeded || !answer) return undefined;
  const found = probeSchema.parse(JSON.parse(answer));
  if (found.pip) await writeRecord(record, found);
  return found;
}

/** The interpreter that the settings name, or else the first on the PATH that will do. */
export async function findPython(): Promise<Python> {
  const chosen = settings().python;
  let withoutPip: string | undefined;
  for (const program of (chosen ? [chosen] : NAMES).flatMap(findPrograms)) {
    const found = await probe(program);
    if (found?.pip) return { ...found, pip: found.pip };
    if (found)
      withoutPip ??= `${found.executable} has no pip. On Debian and Ubuntu, run: sudo apt-get install -y python${found.version}-venv`;
  }
  if (withoutPip) throw new UserError(withoutPip);
  throw new UserError(
    chosen
      ? `MARKBOOK_PYTHON names ${chosen}, which is not Python 3.11 or later.`
      : "Python 3.11 or later was not found. Install it, or set MARKBOOK_PYTHON to its path.",
  );
}
