import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { db } from "@/db/client";
import { clusterDir } from "@/db/embedded/address";
import { openDatabase } from "@/db/open";
import { closeQueue, queue } from "@/lib/jobs/queue";

declare module "vitest" {
  interface ProvidedContext {
    clusterTemplate: string;
  }
}

const LIGHTEN = [
  // These guard against a power cut alone.
  "alter system set fsync = off",
  "alter system set full_page_writes = off",
  // They are most of a cluster's files.
  "update pg_database set datistemplate = false",
  "drop database template0",
  "drop database template1",
];

/** Vitest's global setup: migrates one Postgres cluster, of which test files take copies. */
export default async function makeClusterTemplate(project: TestProject) {
  const dataDir = await mkdtemp(join(tmpdir(), "markbook-template-"));
  const variables = process.env;
  await using undo = new AsyncDisposableStack();
  undo.defer(() => {
    process.env = variables;
  });
  process.env = { ...variables, MARKBOOK_DATA: dataDir, DATABASE_URL: "" };
  undo.defer(await openDatabase());
  undo.defer(closeQueue);
  await queue();
  for (const statement of LIGHTEN) await db().execute(statement);
  project.provide("clusterTemplate", clusterDir(dataDir));
  return () => rm(dataDir, { recursive: true });
}
