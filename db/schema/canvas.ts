import {
  boolean,
  index,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
  uuid,
} from "drizzle-orm/pg-core";
import type { Gradebook } from "@/lib/integrations/canvas/offline/gradebook";
import { assignments } from "./assignments";
import { createdAt } from "./columns";
import { courses, enrolments } from "./courses";

const ofCourse = () => uuid().references(() => courses.id, { onDelete: "cascade" });
const ofEnrolment = () => uuid().references(() => enrolments.id, { onDelete: "cascade" });

/** The last Canvas gradebook imported, which the export fills in. */
export const canvasGradebooks = pgTable("canvas_gradebooks", {
  courseId: ofCourse().primaryKey(),
  gradebook: jsonb().$type<Gradebook>().notNull(),
  importedAt: createdAt(),
});

/** Whom the ids in Canvas's files mean. A live connection has `lms_people` instead. */
export const canvasPeople = pgTable(
  "canvas_people",
  {
    enrolmentId: ofEnrolment().primaryKey(),
    courseId: ofCourse().notNull(),
    userId: text().notNull(),
  },
  (person) => [unique().on(person.courseId, person.userId)],
);

/** What the names in the newest zip said of a student's work. They give no time. */
export const canvasDownloads = pgTable(
  "canvas_downloads",
  {
    assignmentId: uuid()
      .notNull()
      .references(() => assignments.id, { onDelete: "cascade" }),
    enrolmentId: ofEnrolment().notNull(),
    digest: text().notNull(),
    lastFileId: text(),
    isLate: boolean().notNull(),
  },
  (row) => [
    primaryKey({ columns: [row.assignmentId, row.enrolmentId] }),
    index().on(row.enrolmentId),
  ],
);
