import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openDatabase } from "@/db/open";
import { closeQueue } from "@/lib/jobs/queue";

/** Points this process at a new data folder until `undo` is disposed of. */
export async function openScratchData(undo: AsyncDisposableStack) {
  const folder = await mkdtemp(join(tmpdir(), "markbook-bench-"));
  undo.defer(() => rm(folder, { recursive: true, force: true }));
  const dataDir = join(folder, "data");
  for (const [name, value] of Object.entries({ MARKBOOK_DATA: dataDir, DATABASE_URL: "" })) {
    const before = process.env[name] ?? "";
    process.env[name] = value;
    undo.defer(() => void Object.assign(process.env, { [name]: before }));
  }
  undo.defer(await openDatabase());
  undo.defer(closeQueue);
  return { folder, dataDir };
}
