import { openDatabase } from "@/db/open";
import { type Actor, operator } from "@/lib/auth/actor";
import { closeQueue } from "@/lib/jobs/queue";
import { joinStore } from "@/lib/storage/join";
import { Interrupted } from "./interrupted";

export { Interrupted };

export type Session = {
  actor: Actor;
  /** Aborted by Ctrl-C, by a request to stop, or by the launcher's death. */
  signal: AbortSignal;
  /** Registers something to undo when the command ends. The last is undone first. */
  defer: (undo: () => Promise<void>) => void;
};

const STOP_EVENTS = ["SIGINT", "SIGTERM", "SIGHUP", "disconnect"];

/** While `work` runs, a request to stop lets it clean up first. */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const stop = new AbortController();
  const abort = () => stop.abort(new Interrupted());
  for (const event of STOP_EVENTS) process.on(event, abort);
  // The launcher may have died before anything listened.
  if (process.connected === false) abort();
  try {
    return await work(stop.signal);
  } catch (error) {
    // Streams and sandboxes report being stopped in their own ways.
    stop.signal.throwIfAborted();
    throw error;
  } finally {
    for (const event of STOP_EVENTS) process.off(event, abort);
  }
}

export const whenAborted = (signal: AbortSignal): Promise<unknown> =>
  signal.aborted
    ? Promise.resolve()
    : new Promise((resolve) => signal.addEventListener("abort", resolve, { once: true }));

/** Opens the database, starting it if no server has, and always leaves things as it found them. */
export const withoutFiles = <T>(work: (session: Session) => Promise<T>): Promise<T> =>
  interruptibly(async (signal) => {
    await using undo = new AsyncDisposableStack();
    undo.defer(await openDatabase());
    undo.defer(closeQueue);
    signal.throwIfAborted();
    return await work({ actor: await operator(), signal, defer: (step) => undo.defer(step) });
  });

/** The same, once it is clear that this machine has the database's files. */
export const inSession = <T>(work: (session: Session) => Promise<T>): Promise<T> =>
  withoutFiles(async (session) => {
    await joinStore();
    return work(session);
  });
