import { expect, type Page } from "@playwright/test";
import { button, dialog, openTab } from "../support/steps";

export const studentRow = (page: Page, name: string) =>
  page.getByRole("region", { name: "Students" }).getByRole("row", { name });

/** From anywhere in a course. */
export async function openDeadlines(page: Page, assignment: string) {
  await openTab(page, "Assignments");
  const card = page.getByRole("region", { name: assignment, exact: true });
  await card.getByRole("link", { name: "Deadlines", exact: true }).click();
  await expect(page.getByRole("heading", { name: "Deadlines" })).toBeVisible();
}

/** Fills the open dialog by label, in order. A select takes an option's text. */
export async function fillIn(page: Page, fields: Record<string, string | boolean>) {
  for (const [label, value] of Object.entries(fields)) {
    const field = dialog(page).getByLabel(label, { exact: true });
    if (typeof value === "boolean") await field.setChecked(value);
    else if (await field.evaluate(({ tagName }) => tagName === "SELECT")) {
      await field.selectOption({ label: value });
    } else await field.fill(value);
  }
}

export async function saveDialog(page: Page) {
  await button(dialog(page), "Save").click();
  await expect(dialog(page)).toHaveCount(0);
}

/** It asks first only if totals would move or feedback is out: give what it should then say. */
export async function changeRules(page: Page, fields: Record<string, string>, warning?: string) {
  await button(page, "Edit rules").click();
  await fillIn(page, fields);
  await button(dialog(page), "Save").click();
  if (warning) {
    await expect(dialog(page).last()).toContainText(warning);
    await button(page, "Change the rules").click();
  }
  await expect(dialog(page)).toHaveCount(0);
}

/** `until` is on the course's clock, as `2030-01-31T17:00`. */
export async function grantExtension(page: Page, student: string, until: string) {
  await button(page, `Exceptions for ${student}`).click();
  await fillIn(page, { Extension: "Until a time", "New due time": until });
  await saveDialog(page);
  await expect(studentRow(page, student)).toContainText("Extension");
}
