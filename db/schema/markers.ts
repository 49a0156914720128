import { pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { users } from "./accounts";
import { instant } from "./columns";
import { submissions } from "./submissions";

/** An answer that a marker has open or is about to get, so that nobody else is given it. */
export const claims = pgTable(
  "claims",
  {
    submissionId: uuid()
      .notNull()
      .references(() => submissions.id),
    /** Empty for the whole submission. */
    questionId: text().notNull(),
    userId: uuid()
      .notNull()
      .references(() => users.id),
    expiresAt: instant().notNull(),
  },
  (claim) => [primaryKey({ columns: [claim.submissionId, claim.questionId, claim.userId] })],
);
