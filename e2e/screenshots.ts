import { expect } from "@playwright/test";
import { autogradeDemo, gradeStudent } from "./support/demo";
import { deskOf } from "./support/desk";
import * as app from "./support/steps";
import { test } from "./support/test";
import { checkWork } from "./term/checks-steps";
import { grantExtension, openDeadlines } from "./term/deadlines-steps";
import { openSchedule, stepOf, switchOn } from "./term/schedule-steps";
import { openAssignment } from "./term/student-steps";

test("the docs' screenshots", async ({ page, browser }) => {
  test.setTimeout(600_000);
  const take = (name: string, height: number) =>
    page.screenshot({
      path: `docs/images/${name}.png`,
      clip: { x: 0, y: 0, width: 1360, height },
      animations: "disabled",
    });

  await page.setViewportSize({ width: 1360, height: 740 });
  await autogradeDemo(page);
  await take("assignments", 490);

  await page.getByRole("link", { name: "Results" }).first().click();
  await expect(page.locator(".recharts-bar-rectangle path").last()).toBeVisible();
  await take("submissions", 740);

  await gradeStudent(page, "pendulum", "Emre");
  await page.getByLabel("Points for Verlet").focus();
  await page.keyboard.press("Escape");
  await take("grading", 740);

  await app.pickFromMenu(page, "More for this submission", "Preview feedback");
  await expect(page.getByText("Marks by question")).toBeVisible();
  await page.setViewportSize({ width: 1360, height: 800 });
  await take("feedback", 800);

  await page.setViewportSize({ width: 1360, height: 740 });
  const second = await app.inviteMarker(browser, page, "Scientific Computing", "Second marker");
  await gradeStudent(page, "cooling", "Quentin");
  const [mine, theirs] = [deskOf(page), deskOf(second)];
  await page.getByLabel("Points for residual_plot").focus();
  await mine.press("Escape", "q", "3", "l");
  await mine.type("7\nSwap these two: we want $T_\\text{reading} - T_\\text{model}$.");
  await mine.press("Escape");
  await app.expectSaved(page);
  await expect(mine.notebook.locator(".desk-cell .katex").last()).toBeVisible();
  await expect(page.getByText(/^\d alike/)).toBeVisible();
  await take("marking", 740);

  await mine.press("g");
  await expect(app.dialog(page).locator(".nb-code").first()).toBeVisible();
  await take("group", 740);
  await mine.press("Escape", "n");
  await mine.expectAt("Selam");

  await second.goto(page.url());
  await theirs.expectAt("Selam");
  await page.context().setOffline(true);
  await mine.press("5", "c");
  await mine.type("Label every axis with its unit.");
  await mine.press("Escape");
  await theirs.press("3", "5", "c");
  await theirs.type("The curve rises: check the sign of k.");
  await app.expectSaved(second);
  await page.context().setOffline(false);
  await expect(app.button(page, "Keep mine")).toBeVisible();
  await expect(page.getByRole("region", { name: "Second marker" }).locator(".katex")).toBeVisible();
  await take("clash", 480);
  await mine.press("t");

  await app.openTab(page, "Assignments");
  await page
    .getByRole("region", { name: "cooling" })
    .getByRole("link", { name: "Preview" })
    .click();
  await page.getByLabel("Only questions and changed cells").check();
  await expect(app.button(page, "Edit cell 15")).toBeAttached();
  await take("source", 740);

  await app.button(page, "Edit cell 15").click();
  const text = page.getByLabel("Text of cell 15");
  await text.fill(
    (await text.inputValue()).replace(
      '("already past", 60, 50, 0)',
      '("already there", 50, 50, 0)',
    ),
  );
  await app.button(page, "Save").click();
  await page.getByRole("link", { name: "Review and apply" }).click();
  await expect(app.button(page, "Apply")).toBeEnabled({ timeout: 240_000 });
  await take("versions", 740);
  await app.button(page, "Discard").click();
  await app.button(app.dialog(page), "Discard").click();

  await openDeadlines(page, "cooling");
  await take("deadlines", 740);
  const soon = new Date(Date.now() + 3 * 86_400_000).toISOString().slice(0, 10);
  await page.getByRole("searchbox").fill("Quentin");
  await grantExtension(page, "Quentin Lefèvre-Aubry", `${soon}T17:00`);

  await openSchedule(page, "cooling");
  await switchOn(page, ["Release feedback", "Release solutions"]);
  await expect(stepOf(page, "Release feedback")).toContainText("to mark");
  await page.evaluate(() => window.scrollTo(0, 0));
  await take("schedule", 740);

  const { page: student } = await app.inviteStudent(browser, page, "Quentin");
  await student.setViewportSize({ width: 390, height: 900 });
  await openAssignment(student, "cooling");
  await checkWork(student, "visible");
  await student.screenshot({ path: "docs/images/student.png", animations: "disabled" });
});
