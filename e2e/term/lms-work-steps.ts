import { expect, type Page } from "@playwright/test";
import { LMS_NAMES } from "@/lib/integrations/lms/names";
import { plural } from "@/lib/text/words";
import type { FakeLms } from "@/testing/lms/fake-lms";
import { button, dialog } from "../support/steps";

// These start on the Assignments tab, with one linked assignment.

const SLOW = { timeout: 120_000 };

/** Leaves the report open. */
export async function startFetch(page: Page, { kind }: FakeLms, { autograde = true } = {}) {
  await button(page, `Fetch from ${LMS_NAMES[kind]}`).click();
  await dialog(page).getByLabel("Autograde new work").setChecked(autograde);
  await button(dialog(page), "Fetch").click();
  await expect(button(dialog(page), "Done")).toBeVisible(SLOW);
}

/** `tally` is a count that the report must show, such as "3 new". */
export async function fetchFromLms(page: Page, lms: FakeLms, tally: string, options = {}) {
  await startFetch(page, lms, options);
  await expect(dialog(page).getByText(tally, { exact: true })).toBeVisible();
  await button(dialog(page), "Done").click();
}

/** Leaves the dry run open. */
export async function rehearsePost(page: Page) {
  await button(page, "Post grades").click();
  await expect(dialog(page).getByText("This is a dry run")).toBeVisible(SLOW);
}

/** With the dry run open. Leaves the report open. */
export async function confirmPost(page: Page, count: number) {
  await button(dialog(page), `Post ${plural(count, "grade")}`).click();
  await expect(dialog(page).getByText("has been read back")).toBeVisible(SLOW);
}

export async function postGrades(page: Page, count: number) {
  await rehearsePost(page);
  await confirmPost(page, count);
  await expect(dialog(page).getByText(`${count} posted`, { exact: true })).toBeVisible();
  await button(dialog(page), "Done").click();
}
