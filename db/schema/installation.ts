import { pgTable, text } from "drizzle-orm/pg-core";

/** What every process on this database must agree on, whichever machine it is on. */
export const sharedValues = pgTable("shared_values", {
  name: text().$type<"session-secret" | "token-key" | "file-store" | "mail-began">().primaryKey(),
  value: text().notNull(),
});
