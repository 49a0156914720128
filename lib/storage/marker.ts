import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { desc } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { versions } from "@/db/schema";
import { sharedValue } from "@/db/shared-values";
import type { Store } from "./content";
import { localStore } from "./local";

/**
 * A file by which the database knows its store, and what that store was called. A name alone would
 * not do: one folder can have many, and every machine can have its own /var/lib/markbook.
 */
const markerSchema = z.object({ hash: z.string(), store: z.string() });
export type Marker = z.output<typeof markerSchema>;

export const parseMarker = (text: string): Marker => markerSchema.parse(JSON.parse(text));

export async function newMarker(store: Store): Promise<string> {
  const { hash } = await store.putBytes(Buffer.from(`Markbook file store ${randomUUID()}\n`));
  const name = store === localStore ? `${store.name} on ${hostname()}` : store.name;
  return JSON.stringify({ hash, store: name } satisfies Marker);
}

export async function recordedMarker(): Promise<Marker | undefined> {
  const recorded = await sharedValue("file-store");
  return recorded ? parseMarker(recorded) : undefined;
}

/** Stands in for the marker in a database that has files but has not been given one yet. */
export async function newestSource(): Promise<Marker | undefined> {
  const [version] = await db()
    .select({ files: versions.files })
    .from(versions)
    .orderBy(desc(versions.createdAt))
    .limit(1);
  const hash = version?.files[0]?.hash;
  return hash ? { hash, store: "the data folder of the server that stored them" } : undefined;
}
