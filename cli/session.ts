import { openDatabase } from "@/db/open";
import { type Actor, operator } from "@/lib/auth/actor";
import { closeQueue } from "@/lib/jobs/queue";

export class Interrupted extends Error {}

export type Session = {
  actor: Actor;
  /** Aborted by Ctrl-C, by a request to stop, or by the launcher's death. */
  signal: AbortSignal;
  /** Registers something to undo when the command ends. The last is undone first. */
  defer: (undo: () => Promise<void>) => void;
};

/** From here on, a request to stop lets the command clean up first. */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  for (const event of ["SIGINT", "SIGTERM", "SIGHUP", "disconnect"]) {
    process.on(event, () => stop.abort(new Interrupted()));
  }
  return stop.signal;
}

export const whenAborted = (signal: AbortSignal): Promise<unknown> =>
  signal.aborted
    ? Promise.resolve()
    : new Promise((resolve) => signal.addEventListener("abort", resolve, { once: true }));

/** Opens the database, starting it if no server has, and always leaves things as it found them. */
export async function inSession<T>(work: (session: Session) => Promise<T>): Promise<T> {
  const signal = stopSignal();
  await using undo = new AsyncDisposableStack();
  undo.defer(await openDatabase());
  undo.defer(closeQueue);
  signal.throwIfAborted();
  return await work({ actor: await operator(), signal, defer: (step) => undo.defer(step) });
}
