import { replaceSharedValue } from "@/db/shared-values";
import { UserError } from "@/lib/errors";
import type { Store } from "./content";
import { localHashes, localStore } from "./local";
import { newestSource, newMarker, recordedMarker } from "./marker";
import { fileStore, putBlob, verifiedChunks } from "./store";
import { inTurns } from "./turns";

async function copyLocalFiles(store: Store, hashes: string[], signal: AbortSignal) {
  const copied = await inTurns(hashes, async (hash) => {
    signal.throwIfAborted();
    return !(await store.has(hash)) && (await putBlob(verifiedChunks(localStore, hash)));
  });
  return copied.filter(Boolean).length;
}

/**
 * Copies the data folder's files into the store that the settings name, and makes that the
 * database's store. It gets a new marker, so that whatever still uses the old one is refused.
 */
export async function switchStore({ force, signal }: { force: boolean; signal: AbortSignal }) {
  const store = await fileStore();
  const source = await newestSource();
  const marker = (await recordedMarker()) ?? source;
  const isAtHand =
    marker && ((await localStore.has(marker.hash)) || (await store.has(marker.hash)));
  // A database with no assignment has nothing to lose.
  if (source && !isAtHand && !force) {
    throw new UserError(
      `This database's files are in ${marker?.store}. Run this where they are, or copy them to ` +
        `${store.name} first. If they are lost, --force goes on without them.`,
      "conflict",
    );
  }
  // The marker goes last, so that a copy that was cut short does not pass for the whole.
  const hashes = await localHashes();
  const isMarker = (hash: string) => hash === marker?.hash;
  const others = hashes.filter((hash) => !isMarker(hash));
  const copied =
    (await copyLocalFiles(store, others, signal)) +
    (await copyLocalFiles(store, hashes.filter(isMarker), signal));
  await replaceSharedValue("file-store", await newMarker(store));
  return { store: store.name, copied };
}
