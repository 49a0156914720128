import { expect } from "@playwright/test";
import { solve, write } from "@/testing/nbgrader";
import * as app from "./support/steps";
import { test } from "./support/test";
import { handedIn, SOURCE } from "./support/tides";

const { button, dialog, stage } = app;

test("a tab opens with fresh data, and a late notice does not swallow a click", async ({
  page,
}) => {
  await app.createCourse(page, "Slow network");
  await app.addAssignment(page, SOURCE);
  await button(page, "Import submissions").click();
  await app.chooseFiles(page, { "noa.ipynb": handedIn(solve, write("why", "The moon.")) });
  await app.confirmImport(page, "Import 1 submission");
  await app.expectAutograded(page, 1);
  await app.openTab(page, "Grading");
  await page.getByLabel("Points for why").fill("2");
  await page.getByLabel("Points for style").fill("1");
  await app.expectSaved(page);

  await page.route("**/api/v1/courses/*/assignments", () => {});
  await app.openTab(page, "Assignments");
  await expect(stage(page, "Marked")).toContainText("1 of 1");
  await page.unrouteAll({ behavior: "ignoreErrors" });

  const pressed = Promise.withResolvers<void>();
  await page.route("**/scripts", async (route) => {
    await pressed.promise;
    await route.fulfill({ json: { scripts: [{ flagged: ["why"] }] } });
  });
  await button(page, "Release feedback").click();
  await button(dialog(page), "Release").hover();
  await page.mouse.down();
  pressed.resolve();
  await expect(dialog(page)).toContainText("Flags remain");
  await page.mouse.up();
  await expect(stage(page, "Feedback")).toContainText("Released");
});
