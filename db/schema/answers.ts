import { pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { submissions } from "./submissions";

/** An answer that a marker has pulled out of its group. The groups themselves are derived. */
export const groupExceptions = pgTable(
  "group_exceptions",
  {
    submissionId: uuid()
      .notNull()
      .references(() => submissions.id),
    questionId: text().notNull(),
  },
  (exception) => [primaryKey({ columns: [exception.submissionId, exception.questionId] })],
);
