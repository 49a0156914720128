import { join } from "node:path";
import { z } from "zod";
import type { NamedBytes } from "@/lib/notebook/types";
import { settings } from "@/lib/settings";
import { cacheKey, readRecord, writeRecord } from "./cache-records";
import type { Launch } from "./launch";
import { connectKernel } from "./reference-engine";
import { runJupyter } from "./run-jupyter";
import { Session } from "./session";

const LIMITS = { cellSeconds: 120, notebookSeconds: 120, memoryMb: 1024 };

const LIST_FONTS = `
import matplotlib.font_manager, pathlib
folder = pathlib.Path(matplotlib.get_cachedir())
display({"application/json": {f.name: f.read_text() for f in folder.glob("fontlist-*.json")}}, raw=True)
`;

const filesSchema = z.record(z.string().regex(/^fontlist-[\w.-]+\.json$/), z.string());

type Where = Pick<Launch, "python" | "runner" | "environment" | "sandboxed">;

/** An environment without matplotlib gives no files. */
async function listFonts(where: Where, signal?: AbortSignal): Promise<Record<string, string>> {
  const launch = { notebook: "fonts.ipynb", files: [], homeFiles: [], memoryMb: LIMITS.memoryMb };
  const connect = () => connectKernel({ ...where, ...launch, format: "ipynb" });
  const session = new Session({ connect, limits: LIMITS, log: () => undefined, signal });
  try {
    const [cell] = await runJupyter(session, [{ id: "", role: "provided", source: LIST_FONTS }]);
    const shown = cell?.outputs.find((output) => output.type === "display");
    const json = shown && "data" in shown ? shown.data["application/json"] : undefined;
    return filesSchema.parse(JSON.parse(json ?? "{}"));
  } finally {
    await session.close();
  }
}

/**
 * matplotlib's list of fonts, for a run's home folder, or it would be rebuilt on every run.
 * It is made once for each environment, in the sandbox, since it runs an instructor's packages.
 */
export async function fontCacheFiles(where: Where, signal?: AbortSignal): Promise<NamedBytes[]> {
  const key = cacheKey([where.environment, where.sandboxed]);
  const record = join(settings().cacheDir, "fonts", `${key}.json`);
  let files = await readRecord(record, filesSchema);
  if (!files) {
    files = await listFonts(where, signal);
    await writeRecord(record, files);
  }
  return Object.entries(files).map(([name, text]) => ({
    path: `.matplotlib/${name}`,
    bytes: Buffer.from(text),
  }));
}
