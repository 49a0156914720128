import { bigint, index, pgTable, text, uuid } from "drizzle-orm/pg-core";
import { users } from "./accounts";
import { assignments } from "./assignments";
import { createdAt } from "./columns";

export type AnonymityEvent = "on" | "off" | "author" | "student" | "attempt" | "export";

/** Each time that anonymous marking was switched, or seen through. Rows are only ever added. */
export const anonymityEvents = pgTable(
  "anonymity_events",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    assignmentId: uuid()
      .notNull()
      .references(() => assignments.id, { onDelete: "cascade" }),
    kind: text().$type<AnonymityEvent>().notNull(),
    /** Null for the operator. */
    userId: uuid().references(() => users.id),
    /** Both as they were called then, since a student may leave the roster. */
    who: text().notNull(),
    whom: text(),
    createdAt: createdAt(),
  },
  (event) => [index().on(event.assignmentId)],
);
