import { expect } from "@playwright/test";
import { expectAccessible } from "./support/accessible";
import * as app from "./support/steps";
import { test } from "./support/test";
import { SOURCE } from "./support/tides";

const { button, dialog } = app;

test("an administrator makes a profile, and an instructor picks it", async ({ page, browser }) => {
  await app.createCourse(page, "Heavy water");
  await app.addAssignment(page, SOURCE);
  await app.pickFromMenu(page, "Heavy water", "Settings and staff");
  await button(page, "Add staff").click();
  await dialog(page).getByLabel("Name").fill("Ruth Okafor");
  await page.getByLabel("Email").fill("ruth@example.edu");
  await page.getByLabel("Role").selectOption("Instructor");
  await button(page, "Add and make a link").click();
  const { page: ruth } = await app.joinByInvitation(browser, page);

  await test.step("a profile for a group", async () => {
    await app.pickFromMenu(page, /^Account/, "Administration");
    await expect(page.getByRole("region", { name: "Workers" })).toContainText("Working");
    await page.getByRole("link", { name: "Profiles" }).click();
    await button(page, "New group").click();
    await dialog(page).getByLabel("Name").fill("Modellers");
    await button(page, "Ruth Okafor").click();
    await button(page, "Save").click();
    await expect(page.getByRole("list", { name: "Groups" })).toContainText("Ruth Okafor");
    await button(page, "New profile").click();
    await dialog(page).getByLabel("Name").fill("Big");
    await page.getByLabel("Worker pool").fill("big");
    await page.getByLabel("Memory in MB").fill("8192");
    await page.getByLabel("Give runs the network").check();
    await expect(dialog(page)).toContainText("loopback included");
    await page.getByLabel("Limit it to chosen").check();
    await dialog(page).getByLabel("Modellers").check();
    await expectAccessible(page);
    await button(page, "Save").click();
    await expect(page.getByRole("list", { name: "Profiles" })).toContainText("Only for Modellers");
  });

  await test.step("its pool has no worker, and the pages say so", async () => {
    await button(ruth, "Settings").click();
    await ruth.getByLabel("Profile").selectOption("Big");
    await expect(ruth.getByLabel("Memory in MB")).toHaveValue("8192");
    await button(ruth, "Save").click();
    const message = 'No worker is serving the pool "big"';
    await expect(ruth.getByText(message)).toBeVisible();
    await app.openTab(ruth, "Submissions");
    await expect(ruth.getByText(message)).toBeVisible();
    await page.getByRole("link", { name: "Workers" }).click();
    await expect(page.getByText(message)).toBeVisible();
    await expect(app.rowOf(page, "big Heavy water")).toBeVisible();
    await expectAccessible(page);
  });

  await test.step("the admin area is not the instructor's", async () => {
    await button(ruth, /^Account/).click();
    await expect(ruth.getByRole("menuitem")).toHaveText([/account/, /light and dark/, /Sign out/]);
    for (const address of ["admin", "admin/profiles", "api/v1/admin/queue"]) {
      expect((await ruth.request.get(address)).status()).toBe(404);
    }
  });
});
