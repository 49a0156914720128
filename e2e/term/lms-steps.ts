import { expect, type Page } from "@playwright/test";
import { LMS_NAMES } from "@/lib/integrations/lms/names";
import type { FakeLms } from "@/testing/lms/fake-lms";
import { button, dialog, pickFromMenu } from "../support/steps";

/** As the administrator. It leaves `page` on the admin page. */
export async function allowSite(page: Page, { kind, url }: FakeLms) {
  await page.goto("admin/lms");
  await button(page, "Allow a site").click();
  await dialog(page).getByLabel("LMS").selectOption(kind);
  await dialog(page).getByLabel("Address").fill(url);
  await button(dialog(page), "Allow").click();
  await expect(button(page, `Withdraw ${url}`)).toBeVisible();
}

/** From any page of the course. The steps below all start and end on this one. */
export async function openLmsPage(page: Page, course: string) {
  await pickFromMenu(page, new RegExp(`^${course}`), "Moodle or Canvas");
  await expect(page).toHaveTitle("Moodle or Canvas · Markbook");
}

export async function chooseLmsCourse(page: Page, { kind, courseId }: FakeLms) {
  await page.getByLabel(`Course in ${LMS_NAMES[kind]}`).selectOption(courseId);
  await button(page, "Use this course").click();
  await expect(button(page, "Sync…")).toBeEnabled();
}

export async function connectLms(page: Page, lms: FakeLms) {
  const label = `${LMS_NAMES[lms.kind]} at ${lms.url}`;
  await page.getByLabel("Site", { exact: true }).selectOption({ label });
  await page.getByLabel("Token", { exact: true }).fill(lms.token);
  await button(page, "Connect").click();
  await chooseLmsCourse(page, lms);
}

export const linkOf = (page: Page, assignment: string) =>
  page
    .getByRole("list", { name: "Links" })
    .getByRole("listitem", { name: assignment, exact: true });

/** Its dates arrive with the next sync. */
export async function linkAssignment(
  page: Page,
  assignment: string,
  lmsAssignmentId: string,
  { sendsExtensions = false } = {},
) {
  await button(linkOf(page, assignment), "Link").click();
  await dialog(page).getByLabel("Assignment in").selectOption(lmsAssignmentId);
  await dialog(page).getByLabel("Send extensions granted here").setChecked(sendsExtensions);
  await button(dialog(page), "Save the link").click();
  await expect(dialog(page)).toBeHidden();
}

/** With the dialog of a sync open. */
export async function confirmSync(page: Page) {
  await button(dialog(page), "Sync").click();
  await expect(dialog(page).getByText("The course is synced.")).toBeVisible();
  await button(dialog(page), "Done").click();
}

export async function syncLms(page: Page) {
  await button(page, "Sync…").click();
  await confirmSync(page);
}
