import { sql } from "drizzle-orm";
import { boolean, index, jsonb, pgTable, real, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import type { CheckReport } from "@/lib/checks/types";
import type { RunState } from "@/lib/marks/result";
import type { StoredFile } from "@/lib/storage/files";
import { assignments, versions } from "./assignments";
import { createdAt, id, instant } from "./columns";
import { enrolments } from "./courses";

/** A student's run of the release's tests on their own files. It gives nobody a mark. */
export const workChecks = pgTable(
  "work_checks",
  {
    id: id(),
    assignmentId: uuid()
      .notNull()
      .references(() => assignments.id, { onDelete: "cascade" }),
    versionId: uuid()
      .notNull()
      .references(() => versions.id, { onDelete: "cascade" }),
    enrolmentId: uuid()
      .notNull()
      .references(() => enrolments.id, { onDelete: "cascade" }),
    /** Their team at the time, so that whoever changes team shows the new one none of its work. */
    team: text(),
    digest: text().notNull(),
    files: jsonb().$type<StoredFile[]>().notNull(),
    /** The limits and profile that it ran under, as a text to compare. */
    conditions: text().notNull(),
    state: text().$type<RunState>().notNull().default("queued"),
    /** From 0 to 1. */
    progress: real().notNull().default(0),
    report: jsonb().$type<CheckReport>(),
    /** False where there was no notebook to run, which uses up no check. */
    charged: boolean().notNull().default(true),
    fault: text().$type<"assignment" | "system">(),
    /** For staff only: it may quote the source. */
    failure: text(),
    createdAt: createdAt(),
    finishedAt: instant(),
  },
  (check) => [
    index().on(check.enrolmentId, check.assignmentId),
    index().on(check.assignmentId, check.team),
    uniqueIndex("work_checks_one_active")
      .on(check.enrolmentId)
      .where(sql`state in ('queued', 'running')`),
  ],
);
