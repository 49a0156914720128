import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium, type FullConfig } from "@playwright/test";
import { fakeModel } from "@/testing/language-model";
import { countBulges } from "./bulges";
import { cancelDemoRuns } from "./demo";
import { startServer } from "./server";
import { visitor } from "./steps";

/** One server for every journey, with the demo, under a prefix that is both nested and dotted. */
export default async function globalSetup({ projects }: FullConfig) {
  const scratch = await mkdtemp(join(tmpdir(), "markbook-e2e-"));
  const model = await fakeModel(countBulges);
  const server = await startServer(
    join(scratch, "data"),
    ["--demo", "--base-path", "/tools/mark.book"],
    model.variables,
  );
  process.env.E2E_URL = server.url;
  process.env.E2E_ADMIN_SESSION = join(scratch, "admin.json");

  const browser = await chromium.launch(projects[0]?.use.launchOptions);
  const page = await visitor(browser);
  await page.goto(server.link);
  await page.waitForURL(/\/assignments$/, { timeout: 120_000 });
  await page.context().storageState({ path: process.env.E2E_ADMIN_SESSION });
  await cancelDemoRuns(page);
  await browser.close();

  return async () => {
    await server.stop();
    await model.close();
    await rm(scratch, { recursive: true });
  };
}
