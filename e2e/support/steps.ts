import { readFile } from "node:fs/promises";
import {
  type Browser,
  type BrowserContextOptions,
  expect,
  type Locator,
  type Page,
} from "@playwright/test";
import type { FakeMoodle } from "@/testing/moodle";
import { awaitHydrationIn } from "./hydration";

export type Files = Record<string, string | Uint8Array>;

export const PASSWORD = "seven purple herons";

export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole("button", { name, exact: typeof name === "string" });

export const dialog = (page: Page) => page.getByRole("dialog");

export const stage = (page: Page, name: string) =>
  page.getByRole("listitem", { name, exact: true });

export const rowOf = (page: Page | Locator, student: string) =>
  page.getByRole("row", { name: student });

export async function openTab(page: Page, name: string) {
  await page.getByRole("navigation", { name: "Course" }).getByRole("link", { name }).click();
  await expect(page).toHaveTitle(`${name} · Markbook`);
}

export async function pickFromMenu(page: Page, opener: string | RegExp, item: string) {
  await button(page, opener).click();
  await page.getByRole("menuitem", { name: item }).click();
}

export async function createCourse(page: Page, title: string) {
  await page.goto("courses");
  await button(page, "New course").click();
  await page.getByLabel("Title").fill(title);
  await page.getByLabel("Code").fill(title);
  await button(page, "Create course").click();
  await expect(page.getByText("No assignments yet")).toBeVisible();
}

export async function openCourse(page: Page, title: string) {
  await page.goto("courses");
  await page.getByRole("link", { name: title }).click();
  await expect(page).toHaveTitle("Assignments · Markbook");
}

export const asPayloads = (files: Files) =>
  Object.entries(files).map(([name, content]) => ({
    name,
    mimeType: "application/octet-stream",
    buffer: Buffer.from(content),
  }));

export async function chooseFiles(page: Page, files: Files) {
  const chooser = page.waitForEvent("filechooser");
  await button(dialog(page), "Choose files").click();
  await (await chooser).setFiles(asPayloads(files));
}

export async function confirmImport(page: Page, name: string | RegExp) {
  await button(dialog(page), name).click();
  await button(dialog(page), "Done").click();
}

export async function addAssignment(page: Page, files: Files) {
  await button(page, "New assignment").click();
  await chooseFiles(page, files);
  await confirmImport(page, "Add to the course");
}

export async function downloaded(page: Page, start: () => Promise<unknown>): Promise<Buffer> {
  const download = page.waitForEvent("download");
  await start();
  return readFile(await (await download).path());
}

export const downloadFrom = (page: Page, link: string) =>
  downloaded(page, () => page.getByRole("link", { name: link, exact: true }).click());

export const expectAutograded = (page: Page, count: number) =>
  expect(stage(page, "Autograded")).toHaveText(`Autograded${count} of ${count}Results`, {
    timeout: 180_000,
  });

export const expectSaved = (page: Page) =>
  expect(page.getByRole("status", { name: "Saving" })).toHaveText("All saved");

export async function releaseFeedback(page: Page) {
  await button(page, "Release feedback").click();
  await button(dialog(page), "Release").click();
  await expect(dialog(page)).toBeHidden();
  await expect(stage(page, "Feedback")).toContainText("Released");
}

/** With the export's dialog open. */
export async function uploadToMoodle(page: Page, moodle: FakeMoodle) {
  moodle.uploadWorksheet(await downloadFrom(page, "1. Worksheet"));
  const zip = await downloadFrom(page, "2. Feedback zip");
  expect(await moodle.uploadFeedback(zip)).toEqual({ ignored: [] });
}

export async function visitor(browser: Browser, options?: BrowserContextOptions): Promise<Page> {
  const storageState = { cookies: [], origins: [] };
  const context = await browser.newContext({ storageState, ...options });
  await awaitHydrationIn(context);
  return context.newPage();
}

/** Opens the invitation that `inviter` is showing, in another browser, and makes an account. */
export async function joinByInvitation(browser: Browser, inviter: Page) {
  const link = await inviter.getByRole("textbox", { name: "Invitation link" }).inputValue();
  await button(dialog(inviter), "Close").click();
  const page = await visitor(browser);
  await page.goto(link);
  await page.getByLabel("Choose a password").fill(PASSWORD);
  await button(page, "Create account and join").click();
  await page.waitForURL(/courses\//);
  return { page, link };
}

export async function inviteStudent(browser: Browser, page: Page, name: string) {
  await openTab(page, "Students");
  await page.getByRole("link", { name }).click();
  await expect(page.getByRole("heading", { name })).toBeVisible();
  await button(page, "Invite").click();
  return joinByInvitation(browser, page);
}

/** Leaves `page` on the course's settings, and gives the new marker's own browser. */
export async function inviteMarker(browser: Browser, page: Page, course: string, name: string) {
  await pickFromMenu(page, new RegExp(`^${course}`), "Settings and staff");
  await button(page, "Add staff").click();
  await dialog(page).getByLabel("Name").fill(name);
  await page.getByLabel("Email").fill(`${crypto.randomUUID()}@example.edu`);
  await button(page, "Add and make a link").click();
  return (await joinByInvitation(browser, page)).page;
}
