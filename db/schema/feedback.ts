import { pgTable, uuid } from "drizzle-orm/pg-core";
import { submissions } from "./submissions";

/** Where feedback waits for each student: the work whose wait is over, and never begins again. */
export const shownFeedback = pgTable("shown_feedback", {
  submissionId: uuid()
    .primaryKey()
    .references(() => submissions.id, { onDelete: "cascade" }),
});
