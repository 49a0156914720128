import { expect, type Page } from "@playwright/test";
import { LMS_NAMES } from "@/lib/integrations/lms/names";
import { plural } from "@/lib/text/words";
import type { FakeLms } from "@/testing/lms/fake-lms";
import { button, dialog } from "../support/steps";

// These start on the Assignments tab, with one linked assignment.

const SLOW = { timeout: 120_000 };

/** `tally` is a count that the report must show, such as "3 new". */
export async function fetchFromLms(page: Page, { kind }: FakeLms, tally: string) {
  await button(page, `Fetch from ${LMS_NAMES[kind]}`).click();
  await button(dialog(page), "Fetch").click();
  await expect(dialog(page).getByText(tally, { exact: true })).toBeVisible(SLOW);
  await button(dialog(page), "Done").click();
}

export async function postGrades(page: Page, count: number) {
  await button(page, "Post grades").click();
  await expect(dialog(page).getByText("This is a dry run")).toBeVisible(SLOW);
  await button(dialog(page), `Post ${plural(count, "grade")}`).click();
  await expect(dialog(page).getByText("has been read back")).toBeVisible(SLOW);
  await expect(dialog(page).getByText(`${count} posted`, { exact: true })).toBeVisible();
  await button(dialog(page), "Done").click();
}
