import { agreeOn } from "@/db/shared-values";
import { UserError } from "@/lib/errors";
import type { Store } from "./content";
import { localStore } from "./local";
import { type Marker, newestSource, newMarker, parseMarker, recordedMarker } from "./marker";
import { fileStore } from "./store";

async function requireMarker(store: Store, marker: Marker | undefined): Promise<void> {
  if (!marker || (await store.has(marker.hash))) return;
  // To `has`, a missing bucket looks like a missing file. Writing tells them apart.
  if (store !== localStore) await store.putBytes(new Uint8Array());
  throw new UserError(
    `This database's files are not in ${store.name}. They were last in ${marker.store}. ` +
      "Set MARKBOOK_S3_URL or MARKBOOK_DATA as the other machines do. " +
      "To move the files to another store, run `markbook switch-store`.",
    "conflict",
  );
}

/** Refuses unless this process's file store is the one that holds the database's files. */
export async function checkStore(): Promise<void> {
  await requireMarker(await fileStore(), (await recordedMarker()) ?? (await newestSource()));
}

/** The same check, for a process that will use files. The first such process settles the store. */
export async function joinStore(): Promise<void> {
  const store = await fileStore();
  const recorded = await recordedMarker();
  if (recorded) return requireMarker(store, recorded);
  await requireMarker(store, await newestSource());
  await requireMarker(store, parseMarker(await agreeOn("file-store", await newMarker(store))));
}
