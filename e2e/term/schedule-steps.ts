import { expect, type Page } from "@playwright/test";
import { button, openTab } from "../support/steps";

/** From anywhere in a course. */
export async function openSchedule(page: Page, assignment: string) {
  await openTab(page, "Assignments");
  const card = page.getByRole("region", { name: assignment, exact: true });
  await card.getByRole("link", { name: assignment, exact: true }).click();
  const bar = page.getByRole("navigation", { name: "Assignment" });
  await bar.getByRole("link", { name: "Schedule" }).click();
  await expect(page.getByRole("heading", { name: "Schedule", level: 1 })).toBeVisible();
}

/** `ticks` are parts of the labels, such as "Release feedback" or "Post grades". Marks go out at once. */
export async function switchOn(page: Page, ticks: string[]) {
  for (const name of ticks) await page.getByRole("checkbox", { name }).check();
  if (ticks.some((name) => /feedback|grades/.test(name))) {
    await page.getByLabel("Minutes to wait").fill("0");
  }
  await button(page, "Switch on").click();
  await expect(button(page, "Switch off")).toBeVisible();
}

/** `name` is part of a step's, such as "Autograde" or "Post grades". */
export const stepOf = (page: Page, name: string) =>
  page.getByRole("region", { name: "Steps" }).getByRole("listitem", { name });

/** For a change in the LMS, which the schedule would otherwise see at its next look. */
export const collectNow = (page: Page) => button(page, "Collect now").click();

export const expectHappened = (page: Page, text: string | RegExp) =>
  expect(page.getByRole("region", { name: "What has happened" })).toContainText(text, {
    timeout: 120_000,
  });
