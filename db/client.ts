import { drizzle } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { settings } from "@/lib/settings";
import { embeddedAddress } from "./embedded/address";

/** Where the database is, in the form that both postgres.js and pg-boss take. */
export function databaseAddress() {
  const { databaseUrl, dataDir } = settings();
  return databaseUrl ? { connectionString: databaseUrl } : embeddedAddress(dataDir);
}

function connect() {
  const address = databaseAddress();
  // The usual wait between connections grows to 20 s, in which jobs would fail after a restart.
  const options = { onnotice: () => {}, backoff: () => 0.5 };
  const client =
    "connectionString" in address
      ? postgres(address.connectionString, options)
      : postgres({ ...address, ...options });
  return drizzle(client, { casing: "snake_case" });
}

type Database = ReturnType<typeof connect>;
export type Transaction = Parameters<Parameters<Database["transaction"]>[0]>[0];
export type Queryable = Database | Transaction;

// Next loads this module once for each of its bundles; they share one pool.
const shared = globalThis as { markbookDatabase?: Database };

export function db(): Database {
  shared.markbookDatabase ??= connect();
  return shared.markbookDatabase;
}

export async function closeDatabase(): Promise<void> {
  const database = shared.markbookDatabase;
  shared.markbookDatabase = undefined;
  await database?.$client.end({ timeout: 5 });
}
