import { boolean, index, jsonb, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import type { DateOverride } from "@/lib/marks/dates";
import { assignments } from "./assignments";
import { instant, points } from "./columns";
import { enrolments } from "./courses";
import { submissions } from "./submissions";

const assignmentId = () =>
  uuid()
    .notNull()
    .references(() => assignments.id, { onDelete: "cascade" });

export const sectionDates = pgTable(
  "section_dates",
  {
    assignmentId: assignmentId(),
    /** As the roster spells it. */
    section: text().notNull(),
    dates: jsonb().$type<DateOverride>().notNull(),
    /** A sync replaces and removes only its own. */
    fromLms: boolean().notNull().default(false),
  },
  (row) => [primaryKey({ columns: [row.assignmentId, row.section] })],
);

/** What sets one student apart in one assignment. Most students have no row. */
export const studentTerms = pgTable(
  "student_terms",
  {
    assignmentId: assignmentId(),
    enrolmentId: uuid()
      .notNull()
      .references(() => enrolments.id, { onDelete: "cascade" }),
    extendedDueAt: instant(),
    extendedCutoffAt: instant(),
    /** A sync writes only these two, so that it never undoes what was granted here. */
    lmsDates: jsonb().$type<DateOverride>(),
    lmsExcused: boolean().notNull().default(false),
    waived: boolean().notNull().default(false),
    excused: boolean().notNull().default(false),
    /** By assignment, so that new teams later in the term move no earlier deadline. */
    team: text(),
    adjustment: points().notNull().default(0),
    adjustmentReason: text().notNull().default(""),
    chosenSubmissionId: uuid().references(() => submissions.id),
    /** For instructors alone, such as why an extension was granted. */
    note: text().notNull().default(""),
  },
  (row) => [
    primaryKey({ columns: [row.assignmentId, row.enrolmentId] }),
    index().on(row.enrolmentId),
  ],
);
