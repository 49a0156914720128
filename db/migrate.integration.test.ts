import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sql } from "drizzle-orm";
import { migrate } from "drizzle-orm/postgres-js/migrator";
import { expect, test, vi } from "vitest";
import { getPipeline } from "@/lib/assignments/get-pipelines";
import { operator } from "@/lib/auth/actor";
import { autograde } from "@/lib/grading/autograde";
import { getMarkSheet } from "@/lib/grading/get-mark-sheet";
import { closeQueue, jobSchema, queue } from "@/lib/jobs/queue";
import { startWorker } from "@/lib/jobs/worker";
import { joinStore } from "@/lib/storage/join";
import { putBlob } from "@/lib/storage/store";
import { getRunLogs } from "@/lib/submissions/get-submission";
import { listSubmissions } from "@/lib/submissions/list-submissions";
import { eventually, scratchFolder } from "@/testing/cli";
// As the first release stored it: Ana's work is run and marked, and Ben's is in the queue.
import stored from "@/testing/first-release.json";
import { closeDatabase, db } from "./client";
import { leasePostgres } from "./embedded/lease";
import { migrateDatabase } from "./migrate";
import { marks } from "./schema";

const folder = scratchFolder();

async function restoreFirstRelease(): Promise<void> {
  const migrationsFolder = join(folder, "drizzle");
  cpSync("drizzle", migrationsFolder, { recursive: true });
  const path = join(migrationsFolder, "meta", "_journal.json");
  const journal = JSON.parse(readFileSync(path, "utf8"));
  writeFileSync(path, JSON.stringify({ ...journal, entries: journal.entries.slice(0, 1) }));
  await migrate(db(), { migrationsFolder });
  for (const [name, rows] of Object.entries(stored.rows)) {
    const table = sql.identifier(name);
    await db().execute(sql`insert into ${table} overriding user value
      select * from json_populate_recordset(null::${table}, ${JSON.stringify(rows)}::text::json)`);
  }
  for (const text of stored.files) await putBlob([Buffer.from(text)]);
  for (const job of stored.jobs) await (await queue()).send("execution", jobSchema.parse(job));
}

test("what the first release stored opens whole, and its waiting work is run", async () => {
  await using undo = new AsyncDisposableStack();
  vi.stubEnv("MARKBOOK_DATA", join(folder, "data"));
  vi.stubEnv("DATABASE_URL", "");
  undo.defer(await leasePostgres(join(folder, "data")));
  undo.defer(closeDatabase);
  undo.defer(closeQueue);
  await restoreFirstRelease();
  // The fixture was made from the command line, whose marks have no user.
  const [marker] = await db().execute(sql`insert into users (organisation_id, login, name)
    select id, 'tara', 'Tara' from organisations returning id`);
  await db().execute(sql`update mark_changes set user_id = ${marker.id} where run_id is null`);
  await migrateDatabase();
  expect(await db().select({ id: marks.markerId }).from(marks)).toEqual([marker]);
  await joinStore();

  const [actor, assignmentId] = [await operator(), stored.rows.assignments[0].id];
  const work = async () =>
    (await listSubmissions(actor, assignmentId)).rows.map(({ submission }) => submission);
  const [ana, ben] = await work();
  expect([ana.auto, ana.total, ben.total]).toEqual([0.5, 1.75, null]);
  const marked = (await getMarkSheet(actor, ana.id)).questions.find(
    ({ mark }) => mark.revision > 0,
  );
  expect(marked.mark).toMatchObject({ points: 1.25, ticks: null, notes: [], flag: null });
  expect(JSON.stringify(await getRunLogs(actor, ana.id))).toContain("in the sandbox");

  undo.defer(await startWorker(1));
  await eventually(async () =>
    expect((await work()).map(({ total }) => total)).toEqual([1.75, 2.5]),
  );
  expect((await getPipeline(actor, assignmentId)).source.engine).toEqual({ name: "warm" });
  expect(await autograde(actor, { assignmentId })).toEqual({ queued: 0 });
});
