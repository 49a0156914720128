import { index, pgTable, text, uuid } from "drizzle-orm/pg-core";
import { createdAt, id } from "./columns";
import { courses } from "./courses";

/** A comment kept for reuse. A mark gets a copy, so changing this changes nobody's feedback. */
export const bankComments = pgTable(
  "bank_comments",
  {
    id: id(),
    courseId: uuid()
      .notNull()
      .references(() => courses.id, { onDelete: "cascade" }),
    text: text().notNull(),
    createdAt: createdAt(),
  },
  (comment) => [index().on(comment.courseId)],
);
