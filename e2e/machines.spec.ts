import { once } from "node:events";
import { mkdir, mkdtemp, readdir, rm, writeFile } from "node:fs/promises";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { hashToken } from "@/lib/auth/secrets";
import { startMoto } from "@/testing/moto";
import { solve, write } from "@/testing/nbgrader";
import { startPostgresServer } from "@/testing/postgres-server";
import { startServer } from "./support/server";
import * as app from "./support/steps";
import { handedIn, SOURCE } from "./support/tides";

const { button } = app;

/** A load balancer with no loyalty: `choose` names the server for each request. */
async function startProxy(choose: (method?: string) => string) {
  const proxy = createServer((asked, answer) => {
    const { method, headers, url: path } = asked;
    const forwarded = { ...headers, "x-forwarded-host": headers.host, "x-forwarded-proto": "http" };
    const onward = request(choose(method), { method, path, headers: forwarded }, (reply) => {
      reply.pipe(answer.writeHead(reply.statusCode ?? 502, reply.headers));
    });
    asked.pipe(onward).on("error", () => answer.destroy());
  }).listen(0, "127.0.0.1");
  await once(proxy, "listening");
  return {
    url: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}/`,
    stop: () => proxy.close().closeAllConnections(),
  };
}

test("two servers that share no folder serve one signed-in marker", async ({ browser }) => {
  await using undo = new AsyncDisposableStack();
  const scratch = await mkdtemp(join(tmpdir(), "markbook-machines-"));
  undo.defer(() => rm(scratch, { recursive: true }));
  const [postgres, moto] = await Promise.all([startPostgresServer(), startMoto()]);
  undo.defer(postgres.stop);
  undo.defer(moto.stop);
  async function serve(name: string, ...args: string[]) {
    const settings = { ...moto.settings, DATABASE_URL: postgres.url };
    const server = await startServer(join(scratch, name), args, settings);
    undo.defer(async () => expect(await server.stop()).toBe(0));
    return server;
  }

  const oldSecret = "a secret from the days of one machine";
  await mkdir(join(scratch, "old"));
  await writeFile(join(scratch, "old", "session-secret"), oldSecret);
  const old = await serve("old", "--no-worker");
  const page = await app.visitor(browser);
  undo.defer(() => page.context().close());
  await page.goto(old.link);
  await expect(page.getByText("No courses yet")).toBeVisible();
  const added = await serve("added", "--no-worker");

  await test.step("the old machine's secret now seals everybody's cookies", async () => {
    const names = (await page.context().cookies()).map(({ name }) => name);
    expect(names).toContain(`markbook.session.${hashToken(oldSecret).slice(0, 8)}`);
    await page.goto(added.url);
    await expect(page.getByText("No courses yet")).toBeVisible();
    expect(await readdir(join(scratch, "added"))).not.toContain("session-secret");
  });

  // Pages come from one server, and their uploads and actions go to the other.
  const proxy = await startProxy((method) => (method === "GET" ? old.url : added.url));
  undo.defer(proxy.stop);
  const work = handedIn(solve, write("why", "Two bulges."));

  await test.step("what is uploaded and marked through one is read through the other", async () => {
    await page.goto(proxy.url);
    await button(page, "New course").click();
    await page.getByLabel("Title").fill("Tides");
    await page.getByLabel("Code").fill("tides");
    await button(page, "Create course").click();
    await app.addAssignment(page, SOURCE);
    await button(page, "Import submissions").click();
    await app.chooseFiles(page, { "ana.ipynb": work });
    await app.confirmImport(page, "Import 1 submission");
    await app.openTab(page, "Grading");
    await expect(page.getByText("Two bulges.")).toBeVisible();
    await page.getByLabel("Points for why").fill("2.5");
    await app.expectSaved(page);
    await page.goto(page.url().replace(proxy.url, added.url));
    await expect(page.getByLabel("Points for why")).toHaveValue("2.5");
  });

  await test.step("with --no-worker, neither has run anything", async () => {
    await app.openTab(page, "Assignments");
    await expect(app.stage(page, "Autograded")).toContainText("0 of 1");
  });
});
