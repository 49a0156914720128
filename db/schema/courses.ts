import { bigint, index, jsonb, pgTable, text, unique, uuid } from "drizzle-orm/pg-core";
import type { StoredFile } from "@/lib/storage/files";
import { organisations, users } from "./accounts";
import { createdAt, id, instant } from "./columns";

export type Role = "instructor" | "marker" | "student";

export const courses = pgTable(
  "courses",
  {
    id: id(),
    organisationId: uuid()
      .notNull()
      .references(() => organisations.id),
    code: text().notNull(),
    title: text().notNull(),
    timeZone: text().notNull(),
    /** When a roster was first imported. Whoever a later one adds has enrolled since. */
    firstRosterAt: instant(),
    createdAt: createdAt(),
  },
  (course) => [unique().on(course.organisationId, course.code)],
);

/**
 * A line of a course's roster. Its identities are the instructor's word, so they never unlock an
 * account: only accepting an invitation sets `userId`.
 */
export const enrolments = pgTable(
  "enrolments",
  {
    id: id(),
    courseId: uuid()
      .notNull()
      .references(() => courses.id, { onDelete: "cascade" }),
    userId: uuid().references(() => users.id),
    role: text().$type<Role>().notNull(),
    name: text().notNull(),
    email: text(),
    username: text(),
    studentNumber: text(),
    section: text(),
    /** When they joined the class, where that is known. `createdAt` is only when we heard of them. */
    enrolledAt: instant(),
    /** When they left it. Their work is kept. */
    droppedAt: instant(),
    createdAt: createdAt(),
  },
  (enrolment) => [
    unique().on(enrolment.userId, enrolment.courseId),
    unique().on(enrolment.courseId, enrolment.email),
    unique().on(enrolment.courseId, enrolment.username),
    unique().on(enrolment.courseId, enrolment.studentNumber),
  ],
);

export const invitations = pgTable(
  "invitations",
  {
    tokenHash: text().primaryKey(),
    enrolmentId: uuid()
      .notNull()
      .references(() => enrolments.id, { onDelete: "cascade" }),
    expiresAt: instant().notNull(),
  },
  (invitation) => [index().on(invitation.enrolmentId)],
);

/** A file sent to a course. Imports name these, as a bare hash could be another course's file. */
export const uploads = pgTable("uploads", {
  id: id(),
  courseId: uuid()
    .notNull()
    .references(() => courses.id, { onDelete: "cascade" }),
  path: text().notNull(),
  hash: text().notNull(),
  size: bigint({ mode: "number" }).notNull(),
  /** A zip's files, kept so that a preview and the import after it unpack it once. */
  entries: jsonb().$type<StoredFile[]>(),
  createdAt: createdAt(),
});
