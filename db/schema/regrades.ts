import { sql } from "drizzle-orm";
import { index, jsonb, pgTable, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import { assignments } from "./assignments";
import { createdAt, id, points } from "./columns";
import { enrolments } from "./courses";
import { submissions } from "./submissions";

export type Reply = {
  text: string;
  markerName: string;
  at: string;
  /** The mark when it was sent. Null where the work or the question no longer counted. */
  points: number | null;
};

/** A student's request that one question be looked at again. It is open until it has a reply. */
export const regrades = pgTable(
  "regrades",
  {
    id: id(),
    assignmentId: uuid()
      .notNull()
      .references(() => assignments.id),
    /** Who asked. */
    enrolmentId: uuid().references(() => enrolments.id, { onDelete: "set null" }),
    /** The one that counted when they asked. */
    submissionId: uuid()
      .notNull()
      .references(() => submissions.id),
    questionId: text().notNull(),
    reason: text().notNull(),
    /** The mark when they asked. */
    points: points().notNull(),
    replies: jsonb().$type<Reply[]>().notNull().default([]),
    createdAt: createdAt(),
  },
  (request) => [
    index().on(request.assignmentId),
    uniqueIndex("regrades_one_open")
      .on(request.submissionId, request.questionId)
      .where(sql`replies = '[]'`),
  ],
);
