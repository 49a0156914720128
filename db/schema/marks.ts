import { sql } from "drizzle-orm";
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
import type { Flag, Judgement, Note } from "@/lib/marks/judgement";
import type { Ticks } from "@/lib/marks/rubric";
import type { ModelsMark } from "@/lib/suggestions/label";
import { users } from "./accounts";
import { createdAt, points } from "./columns";
import { runs, submissions } from "./submissions";

/** A marker's work on one question. On an automatic question, points are an override. */
export const marks = pgTable(
  "marks",
  {
    submissionId: uuid()
      .notNull()
      .references(() => submissions.id),
    /** Empty for the comment on the whole submission. */
    questionId: text().notNull(),
    /** Typed points. Null with `ticks`, whose points are derived from the rubric on each read. */
    points: points(),
    ticks: jsonb().$type<Ticks>(),
    comment: text().notNull(),
    notes: jsonb().$type<Note[]>().notNull().default([]),
    flag: text().$type<Flag>(),
    /** A save names the revision that it replaces, so that no marker overwrites another unseen. */
    revision: integer().notNull(),
    /** Who last changed anything. */
    markerName: text().notNull(),
    /** Who last changed the points or the ticks. */
    markerId: uuid().references(() => users.id),
    /** What was last taken from a model's suggestion. While the mark is the same, it is the model's. */
    accepted: jsonb().$type<ModelsMark>(),
    updatedAt: createdAt(),
  },
  (mark) => [
    primaryKey({ columns: [mark.submissionId, mark.questionId] }),
    index("marks_flagged").on(mark.submissionId).where(sql`flag is not null`),
  ],
);

type Detail = Pick<Judgement, "ticks" | "notes" | "flag">;

/** The audit log: every change to a mark, by a person or by a run. Rows are only ever added. */
export const markChanges = pgTable(
  "mark_changes",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    submissionId: uuid()
      .notNull()
      .references(() => submissions.id),
    questionId: text().notNull(),
    userId: uuid().references(() => users.id),
    runId: uuid().references(() => runs.id),
    previousPoints: points(),
    points: points(),
    previousComment: text(),
    comment: text(),
    previousDetail: jsonb().$type<Detail>(),
    detail: jsonb().$type<Detail>(),
    /** What happened, where it was more than one person saving one mark. */
    event: text(),
    createdAt: createdAt(),
  },
  (change) => [index().on(change.submissionId)],
);
