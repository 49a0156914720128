import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "drizzle-orm";
import { afterAll, beforeAll, vi } from "vitest";
import { db } from "@/db/client";
import { openDatabase } from "@/db/open";
import { closeQueue, queue } from "@/lib/jobs/queue";
import { copyCluster } from "./copy-cluster";

/** Gives a test file its own data folder, with a real Postgres and queue in it. */
export function withDatabase(): void {
  let dataDir = "";
  let close: (() => Promise<void>) | undefined;
  beforeAll(async () => {
    dataDir = await mkdtemp(join(tmpdir(), "markbook-test-"));
    vi.stubEnv("MARKBOOK_DATA", dataDir);
    vi.stubEnv("DATABASE_URL", "");
    await copyCluster(dataDir);
    close = await openDatabase();
    await queue();
  });
  afterAll(async () => {
    await closeQueue();
    await close?.();
    await rm(dataDir, { recursive: true, force: true });
  });
}

/** Every row but the uploads', and the number of jobs: the same twice if nothing was stored. */
export async function everythingStored(): Promise<Record<string, unknown>> {
  const tables = await db().execute<{ name: string }>(
    sql`select tablename as name from pg_tables where schemaname = 'public' and tablename <> 'uploads'`,
  );
  const contents = tables.map(async ({ name }) => {
    const query = sql`select row::text from ${sql.identifier(name)} as row order by 1`;
    return [name, [...(await db().execute(query))]];
  });
  const [jobs] = await db().execute(sql`select count(*) from pgboss.job`);
  return { ...Object.fromEntries(await Promise.all(contents)), jobs };
}
