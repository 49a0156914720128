import {
  bigint,
  boolean,
  index,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
  uuid,
} from "drizzle-orm/pg-core";
import type { LmsAssignment, LmsKind, LmsStudent } from "@/lib/integrations/lms/types";
import type { LmsRequest } from "@/lib/lms/jobs/requests";
import type { DateOverride, Dates } from "@/lib/marks/dates";
import { organisations, users } from "./accounts";
import { assignments } from "./assignments";
import { createdAt, id, instant } from "./columns";
import { courses, enrolments } from "./courses";

/** The addresses that an administrator has allowed. No other is ever contacted. */
export const lmsSites = pgTable(
  "lms_sites",
  {
    id: id(),
    organisationId: uuid()
      .notNull()
      .references(() => organisations.id),
    kind: text().$type<LmsKind>().notNull(),
    url: text().notNull(),
    /** A site that courses use is kept when it is withdrawn, so that their links are too. */
    allowed: boolean().notNull().default(true),
    createdAt: createdAt(),
  },
  (site) => [unique().on(site.organisationId, site.kind, site.url)],
);

/** A student of the LMS whom only an instructor can place. `candidates` are enrolments. */
export type Unplaced = { student: LmsStudent; reason: string; candidates: string[] };

/**
 * An LMS's ids mean nothing on another site or in another course there. So they hang from this row,
 * whose site and LMS course never change: another is a new row, with a new id.
 */
export const lmsConnections = pgTable("lms_connections", {
  id: id(),
  courseId: uuid()
    .notNull()
    .unique()
    .references(() => courses.id, { onDelete: "cascade" }),
  siteId: uuid()
    .notNull()
    .references(() => lmsSites.id),
  sealedToken: text().notNull(),
  /** What the site said when it refused the token, which is then not sent again. */
  tokenFault: text(),
  /** Whose token it is, as the site names them. */
  account: text().notNull(),
  /** Null until it is chosen. */
  lmsCourseId: text(),
  lmsCourseName: text(),
  /** When the roster was last synced. */
  syncedAt: instant(),
  /** Null unless it syncs by itself. */
  nextSyncAt: instant(),
  unplaced: jsonb().$type<Unplaced[]>().notNull().default([]),
  createdAt: createdAt(),
});

const connectionId = () =>
  uuid()
    .notNull()
    .references(() => lmsConnections.id, { onDelete: "cascade" });

const ofAssignment = () => uuid().references(() => assignments.id, { onDelete: "cascade" });
const ofEnrolment = () => uuid().references(() => enrolments.id, { onDelete: "cascade" });

/** Read these by `connectionId`, never by course. */
export const lmsPeople = pgTable(
  "lms_people",
  {
    enrolmentId: ofEnrolment().primaryKey(),
    connectionId: connectionId(),
    lmsUserId: text().notNull(),
    /** As of the last sync. Only a change of this drops or restores them, so an instructor can too. */
    isListed: boolean().notNull().default(true),
  },
  (person) => [unique().on(person.connectionId, person.lmsUserId)],
);

export const lmsLinks = pgTable(
  "lms_links",
  {
    assignmentId: ofAssignment().primaryKey(),
    connectionId: connectionId(),
    lmsAssignmentId: text().notNull(),
    /** As it was when last read, for showing. A job reads it afresh. */
    seen: jsonb().$type<LmsAssignment>().notNull(),
    followsDates: boolean().notNull().default(true),
    sendsExtensions: boolean().notNull().default(false),
    syncedAt: instant(),
  },
  (link) => [unique().on(link.connectionId, link.lmsAssignmentId)],
);

/** Who first said what both sides now hold, so that each can take back only its own. */
export const lmsOrigins = pgTable(
  "lms_origins",
  {
    assignmentId: ofAssignment().notNull(),
    enrolmentId: ofEnrolment().notNull(),
    /** Extensions that we sent, noted before they go. The LMS may hold any one of them. */
    sentDates: jsonb().$type<Dates[]>().notNull().default([]),
    /** What the LMS held for the student before that. */
    coveredDates: jsonb().$type<DateOverride>(),
    /** The LMS's excusal is one that was granted here. */
    ownExcusal: boolean().notNull().default(false),
    /** The team that a sync put them in. */
    team: text(),
  },
  (row) => [primaryKey({ columns: [row.assignmentId, row.enrolmentId] })],
);

export type LmsJobState = "queued" | "running" | "done" | "failed" | "cancelled";

/** `step` says what is being done, such as "Reading the roster". */
export type LmsProgress = { step: string; done: number; total: number };

export const lmsJobs = pgTable(
  "lms_jobs",
  {
    id: id(),
    /** A course's jobs run in this order. */
    turn: bigint({ mode: "number" }).notNull().generatedAlwaysAsIdentity(),
    courseId: uuid()
      .notNull()
      .references(() => courses.id, { onDelete: "cascade" }),
    connectionId: uuid().references(() => lmsConnections.id, { onDelete: "set null" }),
    request: jsonb().$type<LmsRequest>().notNull(),
    state: text().$type<LmsJobState>().notNull().default("queued"),
    progress: jsonb().$type<LmsProgress>(),
    /** Of the request's kind. Unless the job is done, it is as much as was saved on the way. */
    report: jsonb(),
    /** Why it failed. On a queued job, why it is waiting for another try. */
    failure: text(),
    /** Null for the operator and the schedule. */
    userId: uuid().references(() => users.id),
    who: text().notNull(),
    createdAt: createdAt(),
    finishedAt: instant(),
  },
  (job) => [index().on(job.courseId, job.turn)],
);
