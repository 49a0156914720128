import { index, integer, jsonb, pgTable, text, unique, uuid } from "drizzle-orm/pg-core";
import type { FaultCause } from "@/lib/suggestions/causes";
import type { Mode } from "@/lib/suggestions/modes";
import type { Advice, Grounds } from "@/lib/suggestions/types";
import { assignments } from "./assignments";
import { createdAt, id, instant } from "./columns";
import { submissions } from "./submissions";

const assignmentId = () =>
  uuid()
    .notNull()
    .references(() => assignments.id, { onDelete: "cascade" });

/** Whatever asks, reserves tokens, stores a reply or cancels locks this row first. */
export const suggestionSettings = pgTable("suggestion_settings", {
  assignmentId: assignmentId().primaryKey(),
  /** The host that the instructor agreed to send answers to. Null is off. */
  host: text(),
  mode: text().$type<Mode>().notNull(),
  prompt: text().notNull(),
  tokenCap: integer().notNull(),
  /** Why the last batch ended early. */
  stopped: text(),
  /** No worker sends before then, as the endpoint is busy or failing. */
  pausedUntil: instant(),
  /** How many answers in a row have used up their tries. */
  unanswered: integer().notNull().default(0),
});

/** No mark depends on these. An answer keeps its suggestion until a newer one has arrived. */
export const suggestions = pgTable(
  "suggestions",
  {
    id: id(),
    assignmentId: assignmentId(),
    submissionId: uuid()
      .notNull()
      .references(() => submissions.id),
    questionId: text().notNull(),
    state: text().$type<"queued" | "made" | "failed">().notNull().default("queued"),
    mode: text().$type<Mode>().notNull(),
    /** Tries that were rate-limited, and those that failed in another passing way. */
    limited: integer().notNull().default(0),
    setbacks: integer().notNull().default(0),
    advice: jsonb().$type<Advice>(),
    grounds: jsonb().$type<Grounds>(),
    fault: jsonb().$type<{ cause: FaultCause; message: string }>(),
    queuedAt: createdAt(),
    finishedAt: instant(),
  },
  (row) => [
    unique().on(row.submissionId, row.questionId, row.state),
    index().on(row.assignmentId, row.state),
  ],
);

/** Each request to the model, written before it is sent. */
export const modelRequests = pgTable(
  "model_requests",
  {
    id: id(),
    assignmentId: assignmentId(),
    /** The most that it can use, until it is known what it did use. */
    tokens: integer().notNull(),
    count: text().$type<"reserved" | "reported" | "estimated">().notNull().default("reserved"),
    /** Still reserved after this, its worker has died, and the tokens count as used. */
    dueAt: instant().notNull(),
    sentAt: createdAt(),
  },
  (request) => [index().on(request.assignmentId)],
);
