import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { startServer } from "./support/server";
import * as app from "./support/steps";

const { button } = app;

test("serve starts empty with a one-time link, stops whole, and keeps its data", async ({
  browser,
}) => {
  const dataDir = await mkdtemp(join(tmpdir(), "markbook-serve-"));
  const pidFile = join(dataDir, "postgres", "postmaster.pid");
  let server = await startServer(dataDir);
  try {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const page = await app.visitor(browser);
    expect((await page.request.get(`${server.url}api/health`)).status()).toBe(200);
    await page.goto(server.link);
    await expect(page.getByText("No courses yet")).toBeVisible();
    await app.pickFromMenu(page, /^Account/, "Your account");
    await page.getByLabel("New password").fill(app.PASSWORD);
    await button(page, "Save").click();
    await expect(page.getByText("Saved.")).toBeVisible();

    const latecomer = await app.visitor(browser);
    await latecomer.goto(server.link);
    await expect(latecomer.getByText("This link has been used")).toBeVisible();

    expect(existsSync(pidFile)).toBe(true);
    expect(await server.stop()).toBe(0);
    expect(existsSync(pidFile)).toBe(false);
    await expect(page.request.get(`${server.url}api/health`)).rejects.toThrow("ECONNREFUSED");

    server = await startServer(dataDir);
    await latecomer.goto(server.url);
    await latecomer.getByLabel("Email or username").fill("admin");
    await latecomer.getByLabel("Password").fill(app.PASSWORD);
    await button(latecomer, "Sign in").click();
    await expect(latecomer.getByText("No courses yet")).toBeVisible();
  } finally {
    for (const context of browser.contexts()) await context.close();
    await server.stop();
    await rm(dataDir, { recursive: true });
  }
});

test("next-auth's own routes answer under the prefix", async ({ request }) => {
  const session = await (await request.get("api/auth/session")).json();
  expect(session.user.id).toMatch(/^[\da-f-]{36}$/);
});
