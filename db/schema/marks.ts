import { bigint, index, integer, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { users } from "./accounts";
import { createdAt, points } from "./columns";
import { runs, submissions } from "./submissions";

/** A marker's work on one question. On an automatic question, points are an override. */
export const marks = pgTable(
  "marks",
  {
    submissionId: uuid()
      .notNull()
      .references(() => submissions.id),
    /** Empty for the comment on the whole submission. */
    questionId: text().notNull(),
    points: points(),
    comment: text().notNull(),
    /** A save names the revision that it replaces, so that no marker overwrites another unseen. */
    revision: integer().notNull(),
    markerName: text().notNull(),
    updatedAt: createdAt(),
  },
  (mark) => [primaryKey({ columns: [mark.submissionId, mark.questionId] })],
);

/** The audit log: every change to a mark, by a person or by a run. Rows are only ever added. */
export const markChanges = pgTable(
  "mark_changes",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    submissionId: uuid()
      .notNull()
      .references(() => submissions.id),
    questionId: text().notNull(),
    userId: uuid().references(() => users.id),
    runId: uuid().references(() => runs.id),
    previousPoints: points(),
    points: points(),
    previousComment: text(),
    comment: text(),
    /** What happened, when it changed which marks count rather than any one of them. */
    event: text(),
    createdAt: createdAt(),
  },
  (change) => [index().on(change.submissionId)],
);
