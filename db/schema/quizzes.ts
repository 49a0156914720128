import { jsonb, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { assignments, versions } from "./assignments";
import { createdAt } from "./columns";
import { enrolments } from "./courses";

/** A student's saved answer to one question of a quiz. Handing in copies these into a submission. */
export const quizAnswers = pgTable(
  "quiz_answers",
  {
    assignmentId: uuid()
      .notNull()
      .references(() => assignments.id, { onDelete: "cascade" }),
    enrolmentId: uuid()
      .notNull()
      .references(() => enrolments.id, { onDelete: "cascade" }),
    questionId: text().notNull(),
    /** Whose wording the student was reading. */
    versionId: uuid()
      .notNull()
      .references(() => versions.id, { onDelete: "cascade" }),
    /** The texts of the choices that are ticked. */
    chosen: jsonb().$type<string[]>().notNull(),
    written: text().notNull(),
    /** A save names the stamps that it may replace, so that no tab overwrites another unseen. */
    stamp: uuid().notNull(),
    savedAt: createdAt(),
  },
  (answer) => [
    primaryKey({ columns: [answer.assignmentId, answer.enrolmentId, answer.questionId] }),
  ],
);
