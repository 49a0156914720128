import { index, jsonb, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import type { LmsGrade, PostedGrade } from "@/lib/lms/post/types";
import type { StoredFile } from "@/lib/storage/files";
import { assignments } from "./assignments";
import { enrolments } from "./courses";

const whose = () => ({
  assignmentId: uuid()
    .notNull()
    .references(() => assignments.id, { onDelete: "cascade" }),
  enrolmentId: uuid()
    .notNull()
    .references(() => enrolments.id, { onDelete: "cascade" }),
  /** The site and assignment that it concerns, which need not be the linked one any more. */
  address: text().notNull(),
});

/** What was last fetched for a student, whether or not it became an attempt. */
export const lmsFetches = pgTable(
  "lms_fetches",
  {
    ...whose(),
    /** Of the LMS's listing: while that is the same, so are the files. */
    fingerprint: text().notNull(),
    files: jsonb().$type<StoredFile[]>().notNull(),
  },
  (row) => [
    primaryKey({ columns: [row.assignmentId, row.enrolmentId] }),
    index().on(row.enrolmentId),
  ],
);

/** What the LMS has had from us for a student, and so what there is somebody else's doing. */
export const lmsPosts = pgTable(
  "lms_posts",
  {
    ...whose(),
    /** What was last read back from the LMS, whole. */
    posted: jsonb().$type<PostedGrade>(),
    /** Written before each send since then, as any of them may have arrived. */
    unconfirmed: jsonb().$type<LmsGrade[]>().notNull().default([]),
  },
  (row) => [
    primaryKey({ columns: [row.assignmentId, row.enrolmentId] }),
    index().on(row.enrolmentId),
  ],
);
