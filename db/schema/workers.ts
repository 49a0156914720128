import { integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import type { SandboxStatus } from "@/lib/execution/types";
import { createdAt, id } from "./columns";

/** What a lasting worker finds on its host. One that a command starts for itself does not look. */
export type Machine = {
  sandbox: SandboxStatus;
  kernels: { name: string; displayName: string }[];
};

/** Each worker keeps its own row fresh, and removes it when it stops. */
export const workers = pgTable("workers", {
  id: id(),
  host: text().notNull(),
  pid: integer().notNull(),
  pools: text().array().notNull(),
  slots: integer().notNull(),
  /** The ids of the queue's jobs that it is working on. */
  jobIds: text().array().notNull(),
  machine: jsonb().$type<Machine>(),
  startedAt: createdAt(),
  /** By the database's clock, as hosts' clocks differ. */
  seenAt: createdAt(),
});
