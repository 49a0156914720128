import { expect, type Page } from "@playwright/test";
import { solve, write } from "@/testing/nbgrader";
import { expectAccessibleInBoth } from "./support/accessible";
import * as app from "./support/steps";
import { test } from "./support/test";
import { handedIn, SOURCE } from "./support/tides";

const { button, dialog } = app;

async function openRubric(page: Page, question: string) {
  await page.getByLabel(`Comment on ${question}`).focus();
  await button(page, "Edit or copy the rubric").click();
  await expect(dialog(page)).toHaveAccessibleName(`Rubric for ${question}`);
}

async function addItem(page: Page, points: string, text: string) {
  await button(page, "Add item").click();
  await page.keyboard.type(points);
  await page.keyboard.press("Tab");
  await page.keyboard.type(text);
}

async function save(page: Page, outcome: string) {
  await button(dialog(page), "Save").click();
  await expect(dialog(page).getByText(`Saved, and rescored ${outcome}.`)).toBeVisible();
}

test("a rubric is edited, rescores and is copied, and comments are reused", async ({ page }) => {
  const { keyboard } = page;
  const pointsOf = (item: number, on = page) => on.getByLabel(`Points of item ${item}`);
  await app.createCourse(page, "Rubrics");
  await app.addAssignment(page, SOURCE);
  await button(page, "Import submissions").click();
  await app.chooseFiles(page, { "ana.ipynb": handedIn(solve, write("why", "One bulge.")) });
  await page.getByLabel("Autograde at once").uncheck();
  await app.confirmImport(page, "Import 1 submission");
  await app.openTab(page, "Grading");

  await test.step("a bad number is refused in place, and the keyboard reorders", async () => {
    await openRubric(page, "why");
    await addItem(page, "-0,6", "No period");
    await addItem(page, "-15", "One bulge, not $2$");
    await keyboard.press("Enter");
    await expect(page.getByText("Add or deduct at most 3.")).toBeVisible();
    await pointsOf(2).fill("-1,5");
    await keyboard.press("Alt+ArrowUp");
    await expect(pointsOf(1)).toBeFocused();
    await expect(page.getByLabel("Start from")).toHaveValue("full");
    await keyboard.press("Escape");
    await expect(page.getByText("Your changes are not saved.")).toBeVisible();
    await save(page, "no answers");
    await button(page, "Done").click();
    await page.getByRole("checkbox", { name: "One bulge" }).check();
    await app.expectSaved(page);
  });

  await test.step("a change says whom it rescores, and a colleague's is not overwritten", async () => {
    const colleague = await page.context().newPage();
    await colleague.goto(page.url());
    await openRubric(page, "why");
    await pointsOf(1).fill("-3");
    await expect(page.getByText("Saving will rescore 1 answer.")).toBeVisible();
    await openRubric(colleague, "why");
    await pointsOf(1, colleague).fill("-1");
    await save(colleague, "1 answer");
    await colleague.close();
    await expect(page.getByText("a colleague changed this to")).toContainText("−1");
    await expectAccessibleInBoth(page);
    await button(page, "Keep mine").click();
    await save(page, "1 answer");
    await button(page, "Remove item 1").click();
    await expect(page.getByText("With no item left, 1 will be unmarked.")).toBeVisible();
    await button(page, /^Restore One bulge/).click();
    await button(page, "Done").click();
  });

  await test.step("a copy is scaled to its question", async () => {
    await openRubric(page, "style");
    await button(page, "Copy a rubric").click();
    await expect(page.getByText("out of 3, and this one is out of 1.")).toBeVisible();
    await button(page, "Copy 2 items").click();
    await save(page, "no answers");
    await expect(pointsOf(1)).toHaveValue("-1");
    await expect(pointsOf(2)).toHaveValue("-0.2");
    await button(page, "Done").click();
  });

  await test.step("a comment is previewed, saved, found, reworded and deleted", async () => {
    await page.getByLabel("Comment on why").fill("Give $T$ in hours.");
    await expect(page.getByRole("group", { name: "Preview" }).locator(".katex")).toBeVisible();
    await keyboard.press("Control+s");
    await expect(page.getByText("Saved to the bank.")).toBeVisible();
    const comment = page.getByLabel("Comment on style");
    await comment.focus();
    await keyboard.type("// Good.\n/hours");
    await expect(page.getByRole("option", { name: "in hours" })).toBeVisible();
    await expectAccessibleInBoth(page);
    await keyboard.type("\n Thanks.");
    await expect(comment).toHaveValue("// Good.\nGive $T$ in hours. Thanks.");

    await keyboard.press("Control+k");
    await button(page, "Edit the bank").click();
    await button(dialog(page), "Edit").click();
    await page.getByLabel("Saved comment", { exact: true }).fill("Give the period.");
    await button(dialog(page), "Save").click();
    await expect(dialog(page).getByRole("listitem")).toHaveText("Give the period.");
    await button(dialog(page), "Edit").waitFor();
    await expectAccessibleInBoth(page);
    await button(dialog(page), "Delete").click();
    await expect(page.getByText("No saved comments yet.")).toBeVisible();
    await keyboard.press("Escape");
    await expect(comment).toBeFocused();
  });
});
