import { json, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import type { Allocation } from "@/lib/markers/allocation";
import type { Hold } from "@/lib/markers/choose-next";
import { users } from "./accounts";
import { assignments } from "./assignments";
import { instant } from "./columns";
import { submissions } from "./submissions";

/** An answer that a marker has open or is about to get, so that nobody else is given it. */
export const claims = pgTable(
  "claims",
  {
    assignmentId: uuid()
      .notNull()
      .references(() => assignments.id),
    userId: uuid()
      .notNull()
      .references(() => users.id),
    submissionId: uuid()
      .notNull()
      .references(() => submissions.id),
    /** Empty for the whole submission. */
    questionId: text().notNull(),
    hold: text().$type<Hold>().notNull(),
    expiresAt: instant().notNull(),
  },
  (claim) => [primaryKey({ columns: [claim.assignmentId, claim.userId, claim.submissionId] })],
);

/** Who is to mark what. It is one value, as each of the desk's moves reads all of it. */
export const allocations = pgTable("allocations", {
  assignmentId: uuid()
    .primaryKey()
    .references(() => assignments.id, { onDelete: "cascade" }),
  allocation: json().$type<Allocation>().notNull(),
});
