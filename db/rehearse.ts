import { db, type Transaction } from "./client";

class Rehearsed<T> {
  constructor(readonly result: T) {}
}

/** Runs `work` in a transaction, and undoes it for a preview, which so shows just what will happen. */
export async function commitOrRehearse<T>(
  preview: boolean,
  work: (tx: Transaction) => Promise<T>,
): Promise<T> {
  try {
    return await db().transaction(async (tx) => {
      const result = await work(tx);
      if (preview) throw new Rehearsed(result);
      return result;
    });
  } catch (thrown) {
    if (thrown instanceof Rehearsed) return thrown.result;
    throw thrown;
  }
}
