import { join } from "node:path";
import { sql } from "drizzle-orm";
import { migrate } from "drizzle-orm/postgres-js/migrator";
import { settings } from "@/lib/settings";
import { db } from "./client";
import { organisations } from "./schema";

/** Brings the schema up to date. Processes that start together take turns. */
export async function migrateDatabase(): Promise<void> {
  await db().transaction(async (lockHolder) => {
    await lockHolder.execute(sql`select pg_advisory_xact_lock(hashtext('markbook migrations'))`);
    await migrate(db(), { migrationsFolder: join(settings().installDir, "drizzle") });
    if ((await lockHolder.$count(organisations)) === 0) {
      await lockHolder.insert(organisations).values({ name: "Default" });
    }
  });
}
