import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "@/lib/errors";
import { checkStore } from "@/lib/storage/join";

const PATIENCE_MS = 60_000;
const PAUSE_MS = 1000;

const fault = (): Promise<string | undefined> => checkStore().then(() => undefined, messageOf);

/**
 * After a job has failed, waits while the file store or the database is away, since every other
 * job would fail too. True if it was away and is back, or if the job has been stopped meanwhile.
 */
export async function outlastOutage(signal: AbortSignal): Promise<boolean> {
  const first = await fault();
  if (first === undefined) return false;
  console.error(`A job is waiting for the file store or the database. ${first}`);
  const deadline = performance.now() + PATIENCE_MS;
  while (performance.now() < deadline) {
    await sleep(PAUSE_MS);
    if (signal.aborted || (await fault()) === undefined) return true;
  }
  return false;
}
