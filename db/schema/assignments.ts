import {
  boolean,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
  uuid,
} from "drizzle-orm/pg-core";
import { DEFAULT_LIMITS } from "@/lib/assignments/limits";
import type { SourceProblem } from "@/lib/dialects/problems";
import type { Question } from "@/lib/dialects/questions";
import type { Reading } from "@/lib/dialects/reading";
import type { EngineChoice } from "@/lib/execution/types";
import type { ConfiguredRules } from "@/lib/integrations/course-config";
import type { Worksheet } from "@/lib/integrations/moodle/worksheet";
import type { PenaltyRule } from "@/lib/marks/penalty";
import type { Rubric } from "@/lib/marks/rubric";
import type { Counting } from "@/lib/marks/terms";
import type { StoredFile } from "@/lib/storage/files";
import { createdAt, id, instant, type Origin } from "./columns";
import { courses, enrolments } from "./courses";
import { profiles } from "./profiles";

export const assignments = pgTable(
  "assignments",
  {
    id: id(),
    courseId: uuid()
      .notNull()
      .references(() => courses.id, { onDelete: "cascade" }),
    name: text().notNull(),
    /** The class's dates. A student's own come from lib/deadlines. */
    opensAt: instant(),
    dueAt: instant(),
    cutoffAt: instant(),
    /** How many days a student who enrols late is given. Null is no more than anybody else. */
    lateEnrolmentDays: integer(),
    counting: text().$type<Counting>().notNull().default("latest"),
    penalty: jsonb().$type<PenaltyRule>(),
    missingIsZero: boolean().notNull().default(false),
    /** What its course folder said when it was last read. */
    configuredRules: jsonb().$type<ConfiguredRules>(),
    /** Since when students can have the release here, each from their own opening time. */
    publishedAt: instant(),
    /** Whether they hand in here too, once it is published. */
    takesHandIns: boolean().notNull().default(true),
    gradeOnArrival: boolean().notNull().default(true),
    /** "Check my work", once it is published. Null is no limit in all, or no wait between two. */
    checksOn: boolean().notNull().default(true),
    checkLimit: integer(),
    checkWaitMinutes: integer(),
    cellSeconds: integer().notNull().default(DEFAULT_LIMITS.cellSeconds),
    notebookSeconds: integer().notNull().default(DEFAULT_LIMITS.notebookSeconds),
    memoryMb: integer().notNull().default(DEFAULT_LIMITS.memoryMb),
    profileId: uuid().references(() => profiles.id),
    /** Null follows the source. */
    allOrNothing: boolean(),
    /** Whether feedback shows hidden tests and mark schemes. */
    revealSecrets: boolean().notNull().default(false),
    /** Since when students can have the source, each from their own deadline. */
    solutionsReleasedAt: instant(),
    /** The percentage of the class whose deadlines must pass before any secret is shown. */
    solutionsShare: integer(),
    feedbackReleasedAt: instant(),
    /** Released feedback waits for each student's own deadline, and later work for its marking. */
    feedbackAfterDeadline: boolean().notNull().default(false),
    /** When released feedback was hidden again. Null while it is out, or if it never was. */
    feedbackHiddenAt: instant(),
    /** By question id. Here, so that whatever derives a mark has them without another query. */
    rubrics: jsonb().$type<Record<string, Rubric>>().notNull().default({}),
    /** Staff see aliases in place of the students. */
    anonymous: boolean().notNull().default(false),
    /** The secret behind the aliases and their order. */
    shuffleKey: uuid().notNull().defaultRandom(),
    /** Students may ask for a regrade until then. Null is never. */
    regradesUntil: instant(),
    /** Whether students can answer a quiz. Null until it is first opened. */
    quizState: text().$type<"open" | "closed">(),
    /** When feedback last showed a quiz's key. Work that was in by then cannot be gone on with. */
    keyShownAt: instant(),
    createdAt: createdAt(),
  },
  (assignment) => [unique().on(assignment.courseId, assignment.name)],
);

/** What a version shares with a proposal, which hands it all on when it is applied. */
export const sourceColumns = () => ({
  origin: text().$type<Origin>().notNull(),
  digest: text().notNull(),
  files: jsonb().$type<StoredFile[]>().notNull(),
  reading: jsonb().$type<Reading>().notNull().default({ byFormat: true }),
  /** From reading the source, then from running it once `validatedAt` is set. */
  questions: jsonb().$type<Question[]>().notNull(),
  problems: jsonb().$type<SourceProblem[]>().notNull(),
  allOrNothing: boolean().notNull(),
  validatedAt: instant(),
  /** Why we, not the author, could not run the source. */
  validationFailure: text(),
  /** Null until the engines have been compared, and then the reference engine is used. */
  engine: jsonb().$type<EngineChoice>(),
  /** Who made it and what they changed, for staff. Null where nobody said. */
  author: text(),
  summary: text(),
});

/** The highest number is the current version. */
export const versions = pgTable(
  "versions",
  {
    id: id(),
    assignmentId: uuid()
      .notNull()
      .references(() => assignments.id, { onDelete: "cascade" }),
    number: integer().notNull(),
    ...sourceColumns(),
    releaseFiles: jsonb().$type<StoredFile[]>(),
    createdAt: createdAt(),
  },
  (version) => [unique().on(version.assignmentId, version.number)],
);

/** The last Moodle worksheet imported, which the export fills in. */
export const worksheets = pgTable("worksheets", {
  assignmentId: uuid()
    .primaryKey()
    .references(() => assignments.id, { onDelete: "cascade" }),
  worksheet: jsonb().$type<Worksheet>().notNull(),
  importedAt: createdAt(),
});

/** Moodle numbers its participants afresh in every assignment. */
export const participants = pgTable(
  "participants",
  {
    assignmentId: uuid()
      .notNull()
      .references(() => assignments.id, { onDelete: "cascade" }),
    number: integer().notNull(),
    enrolmentId: uuid()
      .notNull()
      .references(() => enrolments.id, { onDelete: "cascade" }),
  },
  (participant) => [primaryKey({ columns: [participant.assignmentId, participant.number] })],
);
