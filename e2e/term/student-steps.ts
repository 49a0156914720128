import { type Browser, expect, type Page } from "@playwright/test";
import * as app from "../support/steps";

const { button, dialog } = app;

/** On the Assignments tab of a course with one assignment. */
export async function publish(page: Page) {
  await button(app.stage(page, "Released"), "Publish").click();
  await button(dialog(page), "Publish").click();
  await expect(dialog(page)).toBeHidden();
  await expect(app.stage(page, "Released")).toContainText("Published");
}

/** Adds a student to the course that `page` is in, and gives their own browser, on their home page. */
export async function addStudent(browser: Browser, page: Page, name: string, email?: string) {
  await app.openTab(page, "Students");
  await button(page, "Add a student").first().click();
  await dialog(page).getByLabel("Name").fill(name);
  await dialog(page)
    .getByLabel("Email")
    .fill(email ?? `${crypto.randomUUID()}@example.edu`);
  await button(page, "Add and make a link").click();
  return (await app.joinByInvitation(browser, page)).page;
}

export const lineOf = (student: Page, assignment: string) =>
  student.getByRole("listitem", { name: assignment, exact: true });

export const handInCard = (student: Page) =>
  student.getByRole("region", { name: "Hand in", exact: true });

/** From the student's home page. */
export async function openAssignment(student: Page, name: string) {
  await student.getByRole("link", { name, exact: true }).click();
  await expect(student.getByRole("heading", { name, level: 1 })).toBeVisible();
}

export const downloadRelease = (student: Page) =>
  app.downloadFrom(student, "Download the assignment");

export async function dropFiles(student: Page, files: app.Files) {
  const chooser = student.waitForEvent("filechooser");
  await button(handInCard(student), "Choose files").click();
  await (await chooser).setFiles(app.asPayloads(files));
  const held = student.getByRole("list", { name: "Uploaded" });
  for (const name of Object.keys(files)) await expect(held).toContainText(name);
}

/** On an assignment's page. Gives the receipt. */
export async function handIn(student: Page, files: app.Files) {
  await dropFiles(student, files);
  await button(handInCard(student), /^Hand in/).click();
  const receipt = student.getByRole("region", { name: "Receipt" });
  await expect(receipt).toContainText("received on");
  return receipt;
}
