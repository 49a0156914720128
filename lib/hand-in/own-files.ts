import { and, count, eq, gt, inArray, not, sql, sum } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { parkedFiles } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { refuseOverLimit, type Sending, whole } from "@/lib/courses/uploads";
import { UserError } from "@/lib/errors";
import { safePath, withDistinctPaths } from "@/lib/integrations/zip/paths";
import { type StoredFile, totalSize } from "@/lib/storage/files";
import { putBlob } from "@/lib/storage/store";
import { byPath } from "@/lib/text/paths";
import { requireOpened, type Whose, whoseInput } from "./access";
import { MAX_HAND_IN_FILES, MAX_HAND_IN_MB, MAX_PARKED_FILES, MAX_PARKED_MB } from "./limits";

export const ownFilesInput = whoseInput.extend({
  uploadIds: z
    .array(z.uuid())
    .min(1, "Choose a file.")
    .max(MAX_HAND_IN_FILES, `That is more than ${MAX_HAND_IN_FILES} files. Zip them first.`),
});

export type OwnFiles = z.output<typeof ownFilesInput>;

const isFresh = gt(parkedFiles.createdAt, sql`now() - interval '24 hours'`);

const isTheirs = ({ assignmentId, enrolmentId }: Whose) =>
  and(eq(parkedFiles.assignmentId, assignmentId), eq(parkedFiles.enrolmentId, enrolmentId));

async function refuseOverAllowance(whose: Whose): Promise<void> {
  await db()
    .delete(parkedFiles)
    .where(and(isTheirs(whose), not(isFresh)));
  const { files, bytes } = only(
    await db()
      .select({ files: count(), bytes: sum(parkedFiles.size).mapWith(Number) })
      .from(parkedFiles)
      .where(isTheirs(whose)),
  );
  if (files <= MAX_PARKED_FILES && bytes <= MAX_PARKED_MB * 2 ** 20) return;
  const limit = `${MAX_PARKED_MB} MB or ${MAX_PARKED_FILES} files`;
  const message = `You can send ${limit} for one assignment in 24 hours, and this is more. Send less, or ask your instructor to hand it in for you.`;
  throw new UserError(message, "too_large");
}

/** Stores one of a student's files, to be checked or handed in. This hands in nothing. */
export async function parkFile(actor: Actor, sending: Whose & Sending) {
  const { assignmentId, enrolmentId } = sending;
  await requireOpened(actor, sending);
  const path = safePath(sending.path);
  // Room is held first, so that many files sent at once cannot pass the allowance together.
  const size = sending.size ?? MAX_HAND_IN_MB * 2 ** 20;
  refuseOverLimit(path, size, MAX_HAND_IN_MB);
  const held = { assignmentId, enrolmentId, path, size };
  const { id } = only(await db().insert(parkedFiles).values(held).returning());
  try {
    await refuseOverAllowance(sending);
    let receivedAt = new Date();
    async function* timed() {
      yield* whole(sending, MAX_HAND_IN_MB);
      receivedAt = new Date();
    }
    const blob = await putBlob(timed());
    await db().update(parkedFiles).set(blob).where(eq(parkedFiles.id, id));
    return { id, path, ...blob, receivedAt };
  } catch (error) {
    await db().delete(parkedFiles).where(eq(parkedFiles.id, id));
    throw error;
  }
}

/** For a caller that has checked the actor. A file that was sent again replaces the first copy. */
export async function loadParked({ uploadIds, ...whose }: OwnFiles): Promise<StoredFile[]> {
  const rows = await db()
    .select()
    .from(parkedFiles)
    .where(and(isTheirs(whose), isFresh, inArray(parkedFiles.id, uploadIds)))
    .orderBy(parkedFiles.createdAt);
  const found = rows.flatMap(({ path, hash, size }) => (hash ? { path, hash, size } : []));
  if (found.length !== new Set(uploadIds).size) {
    throw new UserError("Those files are no longer here. Choose them again.", "not_found");
  }
  const files = [...new Map(found.map((file) => [file.path, file])).values()];
  refuseOverLimit("What you chose", totalSize(files), MAX_HAND_IN_MB);
  // A file that has a folder's name could not be laid out for a run.
  return withDistinctPaths(files).sort(byPath);
}
