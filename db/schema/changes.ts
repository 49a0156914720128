import { customType, pgTable, primaryKey, uuid } from "drizzle-orm/pg-core";

const xid8 = customType<{ data: string }>({ dataType: () => "xid8" });

/**
 * Which transactions wrote to a course's roster, or to an assignment's participants, submissions,
 * attempts, runs, marks or deadlines. Triggers fill it (`note_change` in the migrations), so that no writer
 * can forget to. It is only added to, and so makes nobody wait. It may be truncated at any time,
 * but rows must not be deleted from it.
 */
export const changes = pgTable(
  "changes",
  {
    /** The course or the assignment. */
    scopeId: uuid().notNull(),
    transactionId: xid8().notNull(),
    /** The submission whose runs or marks changed. For any other change, the scope again. */
    subjectId: uuid().notNull(),
  },
  (change) => [primaryKey({ columns: [change.scopeId, change.transactionId, change.subjectId] })],
);
