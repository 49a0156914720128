import { and, eq, inArray } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { uploads } from "@/db/schema";
import { notFound, requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { overLimit, TABLE_LIMITS } from "@/lib/integrations/table/grid";
import { safePath } from "@/lib/integrations/zip/paths";
import { type StoredFile, unpackZip } from "@/lib/storage/files";
import { putBlob } from "@/lib/storage/store";

const MAX_UPLOAD_MB = 2048;

export const uploadIdsSchema = z.array(z.uuid()).min(1, "Choose a file.").max(20_000);

export type Upload = typeof uploads.$inferSelect;

export type Sending = {
  path: string;
  content: AsyncIterable<Uint8Array>;
  /** What the sender said it would send, if it said. */
  size?: number;
};

export function refuseOverLimit(path: string, bytes: number, limitMb: number): void {
  if (bytes <= limitMb * 2 ** 20) return;
  const limit = limitMb < 1024 ? `${limitMb} MB` : `${limitMb / 1024} GB`;
  throw new UserError(`${path} is over the limit of ${limit}.`, "too_large");
}

/** What was sent, failing as soon as it passes the limit, or at its end if it was cut short. */
export async function* whole({ path, content, size }: Sending, limitMb: number) {
  refuseOverLimit(path, size ?? 0, limitMb);
  let received = 0;
  for await (const chunk of content) {
    received += chunk.length;
    refuseOverLimit(path, received, limitMb);
    yield chunk;
  }
  if (received !== (size ?? received)) throw new UserError(`${path} was cut short. Send it again.`);
}

export async function receiveUpload(
  actor: Actor,
  sending: Sending & { courseId: string },
): Promise<{ id: string }> {
  const { courseId } = sending;
  await requireCourse(actor, courseId, "instructor");
  const path = safePath(sending.path);
  const values = { courseId, path, ...(await putBlob(whole(sending, MAX_UPLOAD_MB))) };
  return only(await db().insert(uploads).values(values).returning({ id: uploads.id }));
}

export async function findUploads(courseId: string, ids: string[]): Promise<Upload[]> {
  const found = await db()
    .select()
    .from(uploads)
    .where(and(eq(uploads.courseId, courseId), inArray(uploads.id, ids)))
    .orderBy(uploads.createdAt);
  if (found.length !== new Set(ids).size) throw notFound("upload");
  // A file that is dropped again replaces the first copy.
  return [...new Map(found.map((upload) => [upload.path, upload])).values()];
}

export const asStoredFile = ({ path, hash, size }: Upload): StoredFile => ({ path, hash, size });

export async function entriesOf(zip: Upload): Promise<StoredFile[]> {
  if (zip.entries) return zip.entries;
  const entries = await unpackZip(zip);
  if (entries.length === 0) throw new UserError(`${zip.path} holds no files.`);
  await db().update(uploads).set({ entries }).where(eq(uploads.id, zip.id));
  return entries;
}

/** Refuses before the file is read into memory. */
export function refuseLargeTable({ path, size }: StoredFile): void {
  if (size > TABLE_LIMITS.bytes) throw overLimit(path, `${TABLE_LIMITS.bytes / 2 ** 20} MB`);
}
