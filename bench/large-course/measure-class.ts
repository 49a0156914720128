import type { Browser } from "@playwright/test";
import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { startServer } from "@/e2e/support/server";
import { operator } from "@/lib/auth/actor";
import { openScratchData } from "../data-folder";
import { awaitValidation, duringBatch } from "./batch";
import { measureImport } from "./import-zip";
import { timeMarking } from "./marking";
import { planClass } from "./plan";
import { seedCourse } from "./seed";
import { timeTables } from "./tables";
import { changeMark, tabRequests, timeRequest, timeTabs } from "./tabs";

export type ClassOptions = { size: number; rounds: number; zipMegabytes: number };
export type ClassFigures = Awaited<ReturnType<typeof measureClass>>;

const VIEWPORT = { width: 1360, height: 860 };

/** Seeds one class in a database of its own, serves it, and takes every figure. */
export async function measureClass(browser: Browser, options: ClassOptions) {
  const { size, rounds, zipMegabytes: megabytes } = options;
  const say = (step: string) => console.error(`${size} students: ${step}`);
  await using undo = new AsyncDisposableStack();
  const { folder, dataDir } = await openScratchData(undo);
  say("seeding");
  const course = await seedCourse(await operator(), planClass(size));
  const server = undo.adopt(await startServer(dataDir), async ({ stop }) => void (await stop()));
  const context = undo.use(await browser.newContext({ baseURL: server.url, viewport: VIEWPORT }));
  const page = await context.newPage();
  await page.goto(server.link);
  await page.waitForURL(/\/assignments$/, { timeout: 120_000 });
  await page.goto("about:blank");
  const cookies = (await context.cookies()).map(({ name, value }) => `${name}=${value}`);
  const site = { url: server.url, cookie: cookies.join("; ") };
  await awaitValidation(course);

  say("timing the tabs");
  // Signing in has shown a tab already. This makes the server forget what it derived for that.
  await db().execute(sql`truncate changes`);
  const first = await timeRequest(site, only(tabRequests(course)));
  const atRest = await timeTabs(site, course, rounds);
  const afterMark = await timeTabs(site, course, rounds, () => changeMark(course));
  say("marking and scrolling in Chromium");
  const marking = await timeMarking(page, course, 2 * rounds);
  const tables = await timeTables(page, course);
  if (megabytes > 0) say("importing a zip");
  const setting = { page, serverPid: server.pid, folder, megabytes };
  const imported = megabytes > 0 ? await measureImport(course, setting) : undefined;
  await page.close();
  say("timing the tabs during a batch");
  const batch = await duringBatch(course, (keepBusy) => timeTabs(site, course, rounds, keepBusy));
  const tabs = { "at rest": atRest, "after a mark": afterMark, "in a batch": batch.measured };
  return { size, first, tabs, marking, tables, imported, arrived: batch.arrived };
}
