import { jsonb, pgTable, real, text, unique, uuid } from "drizzle-orm/pg-core";
import type { Reading } from "@/lib/dialects/reading";
import type { RunState } from "@/lib/marks/result";
import type { Surprise } from "@/lib/release-run/judge";
import type { StoredFile } from "@/lib/storage/files";
import { assignments } from "./assignments";
import { id, instant } from "./columns";

/** A run of a source's release, untouched. It gives nobody a mark. */
export const releaseChecks = pgTable(
  "release_checks",
  {
    id: id(),
    assignmentId: uuid()
      .notNull()
      .references(() => assignments.id, { onDelete: "cascade" }),
    /** A hash of the source and of the settings that it runs under. */
    subject: text().notNull(),
    /** The version or proposal that it was asked for. A proposal may be gone before it runs. */
    sourceId: uuid().notNull(),
    files: jsonb().$type<StoredFile[]>().notNull(),
    reading: jsonb().$type<Reading>().notNull(),
    state: text().$type<RunState>().notNull().default("queued"),
    /** From 0 to 1. */
    progress: real().notNull().default(0),
    surprises: jsonb().$type<Surprise[]>().notNull().default([]),
    fault: text().$type<"assignment" | "system">(),
    failure: text(),
    finishedAt: instant(),
  },
  (check) => [unique().on(check.assignmentId, check.subject)],
);
