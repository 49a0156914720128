import { expect } from "@playwright/test";
import { autogradeDemo, gradeStudent } from "./support/demo";
import * as app from "./support/steps";
import { test } from "./support/test";

test("the docs' screenshots", async ({ page }) => {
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
});
