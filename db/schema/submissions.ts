import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import type { SubmissionRepair } from "@/lib/dialects/submission";
import type { Score } from "@/lib/dialects/types";
import type { Limits } from "@/lib/execution/types";
import type { RunState } from "@/lib/marks/result";
import type { Environment } from "@/lib/profiles/environment";
import type { StoredFile } from "@/lib/storage/files";
import { assignments, versions } from "./assignments";
import { createdAt, id, instant, type Origin } from "./columns";
import { enrolments } from "./courses";

/** Files as handed in, never changed. A team's members share one, and so share its marks. */
export const submissions = pgTable(
  "submissions",
  {
    id: id(),
    assignmentId: uuid()
      .notNull()
      .references(() => assignments.id),
    digest: text().notNull(),
    files: jsonb().$type<StoredFile[]>().notNull(),
    /** The group whose folder in Moodle's download held it. Null where staff said whose it is. */
    team: text(),
    moodleGroupId: integer(),
    receivedAt: createdAt(),
  },
  (submission) => [index().on(submission.assignmentId)],
);

/** Which of a student's attempts counts is derived, in lib/marks/counting.ts. */
export const attempts = pgTable(
  "attempts",
  {
    assignmentId: uuid()
      .notNull()
      .references(() => assignments.id),
    enrolmentId: uuid()
      .notNull()
      .references(() => enrolments.id),
    number: integer().notNull(),
    submissionId: uuid()
      .notNull()
      .references(() => submissions.id),
    origin: text().$type<Origin>().notNull(),
    /** When the system that it came from says that it was handed in. */
    submittedAt: instant(),
    /** Moodle includes drafts in its download, and closing a quiz hands them in. */
    draft: boolean().notNull().default(false),
    /** Staff set it aside, say as it was matched to the wrong student. Its files and marks stay. */
    withdrawnAt: instant(),
    createdAt: createdAt(),
  },
  (attempt) => [
    primaryKey({ columns: [attempt.assignmentId, attempt.enrolmentId, attempt.number] }),
    index().on(attempt.submissionId),
    index().on(attempt.enrolmentId),
  ],
);

/** What a run shares with a trial, which becomes one when its proposal is applied. */
export const runColumns = () => ({
  state: text().$type<RunState>().notNull().default("queued"),
  limits: jsonb().$type<Limits>().notNull(),
  /** Null is the default environment. */
  environment: jsonb().$type<Environment>(),
  allOrNothing: boolean().notNull(),
  /** Whose fault a failed run is. A student's error is a finished run. */
  fault: text().$type<"assignment" | "system">(),
  failure: text(),
  /** The automatic marks, by question id. */
  scores: jsonb().$type<Record<string, Score>>(),
  repairs: jsonb().$type<SubmissionRepair[]>(),
  /** Why no notebook could be read from the submission. */
  unreadable: text(),
  /** The file that holds the rebuilt cells, their outputs and the log. */
  transcriptHash: text(),
  queuedAt: createdAt(),
  startedAt: instant(),
  finishedAt: instant(),
});

export const runs = pgTable(
  "runs",
  {
    id: id(),
    sequence: bigint({ mode: "number" }).generatedAlwaysAsIdentity(),
    submissionId: uuid()
      .notNull()
      .references(() => submissions.id),
    versionId: uuid()
      .notNull()
      .references(() => versions.id),
    ...runColumns(),
  },
  (run) => [
    index().on(run.submissionId, run.sequence),
    index().on(run.versionId, run.queuedAt),
    uniqueIndex("runs_one_active").on(run.submissionId).where(sql`state in ('queued', 'running')`),
  ],
);
