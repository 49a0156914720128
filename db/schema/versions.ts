import { boolean, jsonb, pgTable, primaryKey, text, unique, uuid } from "drizzle-orm/pg-core";
import type { Rubric, Ticks } from "@/lib/marks/rubric";
import type { Replacement } from "@/lib/versions/replacements";
import { assignments, sourceColumns, versions } from "./assignments";
import { createdAt, id, instant } from "./columns";
import { runColumns, submissions } from "./submissions";

/** A version-to-be. It is kept apart, so that nothing takes it for the current version. */
export const proposals = pgTable("proposals", {
  /** New with every edit. The version that it becomes has the same. */
  id: id(),
  assignmentId: uuid()
    .notNull()
    .unique()
    .references(() => assignments.id, { onDelete: "cascade" }),
  baseVersionId: uuid()
    .notNull()
    .references(() => versions.id, { onDelete: "cascade" }),
  ...sourceColumns(),
  /** Not yet worked into `questions` or the trials' scores, so that a change needs no new run. */
  replacements: jsonb().$type<Replacement[]>().notNull().default([]),
  /** The assignment's profile and all-or-nothing setting, under which it is tried. */
  profileTerms: text().notNull(),
  scoringSetting: boolean(),
  createdAt: createdAt(),
});

/** One submission against a proposal. It gives nobody a mark. */
export const trials = pgTable(
  "trials",
  {
    id: id(),
    proposalId: uuid()
      .notNull()
      .references(() => proposals.id, { onDelete: "cascade" }),
    submissionId: uuid()
      .notNull()
      .references(() => submissions.id),
    ...runColumns(),
  },
  (trial) => [unique().on(trial.proposalId, trial.submissionId)],
);

/** A version that was made after students could first see their feedback. */
export const corrections = pgTable("corrections", {
  versionId: uuid()
    .primaryKey()
    .references(() => versions.id, { onDelete: "cascade" }),
  /** From the instructor to the students whose marks moved. */
  note: text().notNull(),
  /** As they stood then. */
  rubrics: jsonb().$type<Record<string, Rubric>>().notNull(),
  /** Since when the feedback had been hidden. Null if it was out. */
  hiddenAt: instant(),
});

/** A submission's marks just before a correction. */
export const correctedMarks = pgTable(
  "corrected_marks",
  {
    submissionId: uuid()
      .notNull()
      .references(() => submissions.id),
    versionId: uuid()
      .notNull()
      .references(() => corrections.versionId, { onDelete: "cascade" }),
    before: jsonb().$type<{ id: string; points: number | null; max: number }[]>().notNull(),
    /** The markers' marks then, so that their later changes are not put down to the correction. */
    given: jsonb()
      .$type<{ questionId: string; points: number | null; ticks: Ticks | null }[]>()
      .notNull(),
  },
  (marks) => [primaryKey({ columns: [marks.submissionId, marks.versionId] })],
);
