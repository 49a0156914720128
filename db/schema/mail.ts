import { sql } from "drizzle-orm";
import { boolean, index, integer, pgTable, text, unique, uuid } from "drizzle-orm/pg-core";
import type { NoticeKind } from "@/lib/mail/types";
import { assignments } from "./assignments";
import { createdAt, id, instant } from "./columns";
import { courses, enrolments } from "./courses";

/** Whether a course sends mail, or one of its assignments, whose own switch comes first. */
export const mailSwitches = pgTable(
  "mail_switches",
  {
    courseId: uuid()
      .notNull()
      .references(() => courses.id, { onDelete: "cascade" }),
    assignmentId: uuid().references(() => assignments.id, { onDelete: "cascade" }),
    /** Null follows the course. */
    isOn: boolean(),
    /** Nobody is told of what happened before. */
    since: instant().notNull(),
  },
  (row) => [unique().on(row.courseId, row.assignmentId).nullsNotDistinct()],
);

/** Each notice that has fallen due. A row that was sent stays, so that it is not sent again. */
export const outbox = pgTable(
  "outbox",
  {
    id: id(),
    assignmentId: uuid()
      .notNull()
      .references(() => assignments.id, { onDelete: "cascade" }),
    enrolmentId: uuid()
      .notNull()
      .references(() => enrolments.id, { onDelete: "cascade" }),
    kind: text().$type<NoticeKind>().notNull(),
    /** Tells it from others of its kind to the same person. */
    key: text().notNull(),
    subject: text().notNull(),
    body: text().notNull(),
    /** The page that it links to. */
    path: text().notNull(),
    /** The next try. Null once it has been sent, or refused for good. */
    sendAt: instant(),
    tries: integer().notNull().default(0),
    sentAt: instant(),
    failure: text(),
    createdAt: createdAt(),
  },
  (row) => [
    unique().on(row.assignmentId, row.enrolmentId, row.kind, row.key),
    index().on(row.enrolmentId),
    index("outbox_waiting").on(row.sendAt).where(sql`send_at is not null`),
  ],
);
