import { expect, type Page } from "@playwright/test";
import { openCourse, stage } from "./steps";

/** Opens the demo's Assignments tab once both classes are autograded. */
export async function openGradedDemo(page: Page) {
  await openCourse(page, "Scientific Computing");
  const finished = "Autograded28 of 28Results";
  await expect(stage(page, "Autograded")).toHaveText([finished, finished], { timeout: 480_000 });
}

export async function gradeStudent(page: Page, assignment: string, student: string) {
  await page
    .getByRole("navigation", { name: "Course" })
    .getByRole("link", { name: "Submissions" })
    .click();
  await expect(page).toHaveTitle(/^Submissions/);
  await page.getByLabel("Assignment", { exact: true }).selectOption({ label: assignment });
  await expect(
    page.getByRole("columnheader", { name: assignment === "cooling" ? "waiting_time" : "Verlet" }),
  ).toBeVisible();
  await page.getByRole("link", { name: student }).click();
  await expect(page.getByRole("heading", { name: new RegExp(`^${assignment}\\.`) })).toBeAttached();
}
