import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { sql } from "drizzle-orm";
import { hasErrorCode, messageOf, UserError } from "@/lib/errors";
import { settings } from "@/lib/settings";
import { closeDatabase, db } from "./client";
import { clusterDir } from "./embedded/address";
import { leasePostgres } from "./embedded/lease";
import { migrateDatabase } from "./migrate";

async function checkConnection(): Promise<void> {
  try {
    await db().execute(sql`select 1`);
  } catch (error) {
    const cause = error instanceof Error ? (error.cause ?? error) : error;
    // A host with several addresses fails once for each, and has no message of its own.
    const reason = (cause instanceof AggregateError ? cause.errors : [cause]).map(messageOf);
    const whose = settings().databaseUrl ? "The database in DATABASE_URL" : "The embedded database";
    throw new UserError(`${whose} cannot be reached: ${reason.join("; ")}`, "invalid", { cause });
  }
}

const INSUFFICIENT_PRIVILEGE = "42501";

function explainRefusal(error: unknown): unknown {
  const cause = error instanceof Error ? error.cause : undefined;
  if (!hasErrorCode(cause, INSUFFICIENT_PRIVILEGE)) return error;
  const message = `The account in DATABASE_URL must own its database: ${messageOf(cause)}.`;
  return new UserError(message, "forbidden", { cause });
}

/** Whether anything can have been stored. Unlike opening it, asking makes no database. */
export function hasDatabase(): boolean {
  const { dataDir, databaseUrl } = settings();
  return Boolean(databaseUrl) || existsSync(clusterDir(dataDir));
}

/** Makes the database ready for use, and returns the function that lets go of it. */
export async function openDatabase(): Promise<() => Promise<void>> {
  const { dataDir, databaseUrl } = settings();
  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  const endLease = databaseUrl ? undefined : await leasePostgres(dataDir);
  const close = async () => {
    await closeDatabase();
    await endLease?.();
  };
  try {
    await checkConnection();
    await migrateDatabase();
  } catch (error) {
    await close();
    throw explainRefusal(error);
  }
  return close;
}
