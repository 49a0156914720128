import { bigint, index, jsonb, pgTable, text, uuid } from "drizzle-orm/pg-core";
import type { Happening } from "@/lib/activity/happening";
import { users } from "./accounts";
import { assignments } from "./assignments";
import { createdAt } from "./columns";
import { enrolments } from "./courses";

/** What happened to an assignment, and so the audit log of its dates and penalties. Only added to. */
export const activity = pgTable(
  "activity",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    assignmentId: uuid()
      .notNull()
      .references(() => assignments.id, { onDelete: "cascade" }),
    /** Null where it concerns the whole class, or a section. */
    enrolmentId: uuid().references(() => enrolments.id, { onDelete: "cascade" }),
    happening: jsonb().$type<Happening>().notNull(),
    /** Null for the operator, the schedule and a sync. */
    userId: uuid().references(() => users.id),
    who: text().notNull(),
    createdAt: createdAt(),
  },
  (row) => [index().on(row.assignmentId, row.enrolmentId), index().on(row.enrolmentId)],
);
