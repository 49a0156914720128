import { type Delivery, keepHold } from "./deliveries";
import { HandedBack, perform } from "./perform";
import { createSlots, type InSlot } from "./slots";

/** Notebooks that end sooner than this would leave a core idle for much of each job. */
const QUICK_MS = 1000;
/** A job that was taken ahead of need goes back after this, as another worker may be idle. */
const PATIENCE_MS = 2000;

type InHand = { delivery: Delivery; slots: number; stop: AbortController; done: Promise<void> };

/**
 * The jobs that a worker has in hand. While notebooks are quick it holds up to twice its slots, so
 * that the next is ready to run and the last is stored while one runs.
 */
export function createDispatcher(slots: number, onRoom: () => void) {
  const withSlots = createSlots(slots);
  const inHand = new Set<InHand>();
  let isQuick = false;
  const load = () => [...inHand].reduce((sum, held) => sum + held.slots, 0);

  async function see(delivery: Delivery, needed: number, stop: AbortController): Promise<void> {
    const giveUpWaiting = () => {
      isQuick = false;
      stop.abort(new HandedBack());
    };
    const patience = load() >= slots ? setTimeout(giveUpWaiting, PATIENCE_MS) : undefined;
    const inSlot: InSlot = (run) =>
      withSlots(needed, stop.signal, async () => {
        clearTimeout(patience);
        const started = performance.now();
        const result = await run();
        isQuick = performance.now() - started < QUICK_MS;
        if (isQuick) onRoom();
        return result;
      });
    try {
      await perform(delivery, stop.signal, inSlot);
    } catch (error) {
      console.error("A job could not be settled, and will be handed on:", error);
    } finally {
      clearTimeout(patience);
    }
  }

  function begin(delivery: Delivery): void {
    const needed = Math.min(delivery.job.cpus ?? 1, slots);
    const stop = new AbortController();
    const done = see(delivery, needed, stop).then(() => {
      inHand.delete(held);
      onRoom();
    });
    const held = { delivery, slots: needed, stop, done };
    inHand.add(held);
  }

  async function heartbeat(): Promise<void> {
    const beats = [...inHand].map(async ({ delivery, stop }) => {
      if (!(await keepHold(delivery))) stop.abort(new HandedBack());
    });
    await Promise.all(beats);
  }

  async function abortAll(reason: Error): Promise<void> {
    for (const { stop } of inHand) stop.abort(reason);
    await Promise.all([...inHand].map(({ done }) => done));
  }

  return {
    begin,
    heartbeat,
    abortAll,
    hasRoom: () => load() < (isQuick ? 2 * slots : slots),
    jobIds: () => [...inHand].map(({ delivery }) => delivery.id),
  };
}
