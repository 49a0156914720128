import { integer, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import type { Doubt } from "@/lib/answers/carrying";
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

/** Where a newer attempt's mark came from, or the earlier mark that it is flagged for. */
export const carriedMarks = pgTable(
  "carried_marks",
  {
    submissionId: uuid()
      .notNull()
      .references(() => submissions.id),
    questionId: text().notNull(),
    fromSubmissionId: uuid()
      .notNull()
      .references(() => submissions.id),
    /** The mark's revision as this left it. While it is the same, nobody has touched the mark. */
    revision: integer().notNull(),
    /** Why it was flagged. Null if it was carried. */
    doubt: text().$type<Doubt>(),
  },
  (link) => [primaryKey({ columns: [link.submissionId, link.questionId] })],
);
