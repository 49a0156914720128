import {
  bigint,
  boolean,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uuid,
} from "drizzle-orm/pg-core";
import type { Covers, Failure, Step } from "@/lib/schedule/types";
import { assignments } from "./assignments";
import { createdAt, instant } from "./columns";

const assignmentId = () =>
  uuid()
    .notNull()
    .references(() => assignments.id, { onDelete: "cascade" });

/** What an instructor has left to the schedule. While it is on, it collects and autogrades. */
export const schedules = pgTable("schedules", {
  assignmentId: assignmentId().primaryKey(),
  enabled: boolean().notNull(),
  publish: boolean().notNull(),
  releaseFeedback: boolean().notNull(),
  postGrades: boolean().notNull(),
  releaseSolutions: boolean().notNull(),
  /** How long marks must have been left alone before they go out. */
  quietMinutes: integer().notNull(),
  createdAt: createdAt(),
});

/** What each step has done. What it has yet to do is derived, in lib/schedule/plan. */
export const scheduleSteps = pgTable(
  "schedule_steps",
  {
    assignmentId: assignmentId(),
    step: text().$type<Step>().notNull(),
    doneFor: jsonb().$type<Covers>().notNull(),
    doneAt: instant(),
    /** The LMS job that it is waiting for. */
    job: jsonb().$type<{ id: string; covers: Covers }>(),
    failure: jsonb().$type<Failure>(),
    /** The message of a failure that an instructor chose to go on without. */
    overlooked: text(),
    /** When an instructor last asked for it, having undone it or being unwilling to wait. */
    resumedAt: instant(),
  },
  (row) => [primaryKey({ columns: [row.assignmentId, row.step] })],
);

/** The timeline. Only added to, and it names no student. */
export const scheduleEvents = pgTable(
  "schedule_events",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    assignmentId: assignmentId(),
    text: text().notNull(),
    failed: boolean().notNull().default(false),
    createdAt: createdAt(),
  },
  (row) => [index().on(row.assignmentId, row.id)],
);
