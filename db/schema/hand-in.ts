import {
  bigint,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uuid,
} from "drizzle-orm/pg-core";
import type { Seen } from "@/lib/activity/news";
import { assignments } from "./assignments";
import { createdAt, id } from "./columns";
import { enrolments } from "./courses";

const whose = () => ({
  assignmentId: uuid()
    .notNull()
    .references(() => assignments.id, { onDelete: "cascade" }),
  enrolmentId: uuid()
    .notNull()
    .references(() => enrolments.id, { onDelete: "cascade" }),
});

/** A file that a student has sent, to check or to hand in. Only they can name it, and for a day. */
export const parkedFiles = pgTable(
  "parked_files",
  {
    id: id(),
    ...whose(),
    path: text().notNull(),
    /** Null while it arrives. Until then `size` is the room that is held for it. */
    hash: text(),
    size: bigint({ mode: "number" }).notNull(),
    createdAt: createdAt(),
  },
  (file) => [index().on(file.enrolmentId, file.assignmentId)],
);

/** Beside each attempt that was handed in on the student pages. A team's members each have one. */
export const handIns = pgTable(
  "hand_ins",
  {
    ...whose(),
    /** The attempt's. */
    number: integer().notNull(),
    /** Who pressed the button. */
    by: text().notNull(),
    /** Stands for the uploads that were named, so that a request sent again is known. */
    requestKey: text().notNull(),
  },
  (row) => [primaryKey({ columns: [row.enrolmentId, row.assignmentId, row.number] })],
);

/** What a student last knew of an assignment. Whatever differs from it is news. */
export const lastSeen = pgTable(
  "last_seen",
  { ...whose(), seen: jsonb().$type<Seen>().notNull() },
  (row) => [primaryKey({ columns: [row.enrolmentId, row.assignmentId] })],
);
