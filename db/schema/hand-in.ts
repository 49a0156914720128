import { bigint, index, pgTable, text, uuid } from "drizzle-orm/pg-core";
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
