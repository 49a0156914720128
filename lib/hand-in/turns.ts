import pLimit from "p-limit";
import { db, type Transaction } from "@/db/client";
import { shared } from "@/lib/process-wide";

const lastInLine = shared("hand-ins under way", () => new Map<string, Promise<unknown>>());

/** Work with one key goes in the order that it came, so that a small file cannot overtake a large one. */
export async function inOrder<T>(key: string, work: () => Promise<T>): Promise<T> {
  const mine = Promise.resolve(lastInLine.get(key)).then(work, work);
  lastInLine.set(key, mine);
  try {
    return await mine;
  } finally {
    if (lastInLine.get(key) === mine) lastInLine.delete(key);
  }
}

const connections = shared("students' connections", () => pLimit(5));

/**
 * A class may be waiting for a lock that staff hold. It gets half of the ten connections, or no page
 * would load meanwhile, and a holder that needed another connection would never let go.
 */
export const studentTransaction = <T>(work: (tx: Transaction) => Promise<T>): Promise<T> =>
  connections(() => db().transaction(work));
