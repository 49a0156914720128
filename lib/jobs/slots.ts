/** Runs a notebook once the worker has room for it. */
export type InSlot = <T>(run: () => Promise<T>) => Promise<T>;

type Waiter = { count: number; admit: () => void };

/** First come, first served, so that a run that needs several slots is not passed for ever. */
export function createSlots(total: number) {
  let free = total;
  const waiting: Waiter[] = [];

  function admitWaiters(): void {
    while (waiting[0] && waiting[0].count <= free) {
      free -= waiting[0].count;
      waiting.shift()?.admit();
    }
  }

  async function take(count: number, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const { promise, resolve, reject } = Promise.withResolvers<void>();
    const leave = () => {
      waiting.splice(waiting.indexOf(waiter), 1);
      reject(signal.reason);
      admitWaiters();
    };
    const admit = () => {
      signal.removeEventListener("abort", leave);
      resolve();
    };
    const waiter = { count, admit };
    signal.addEventListener("abort", leave, { once: true });
    waiting.push(waiter);
    admitWaiters();
    return promise;
  }

  return async <T>(count: number, signal: AbortSignal, run: () => Promise<T>): Promise<T> => {
    await take(count, signal);
    try {
      return await run();
    } finally {
      free += count;
      admitWaiters();
    }
  };
}
