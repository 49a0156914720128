import { expect, type Page } from "@playwright/test";
import { button, openCourse, openTab, stage } from "./steps";

export const openDemo = (page: Page) => openCourse(page, "Scientific Computing");

/** The whole class takes minutes, so the journeys run only the students whom they look at. */
export async function cancelDemoRuns(page: Page) {
  for (const name of ["cooling", "pendulum"]) {
    const card = page.getByRole("region", { name });
    await button(card, "Cancel").click();
    await expect(button(card, "Autograde")).toBeVisible({ timeout: 30_000 });
  }
}

export async function autogradeDemo(page: Page) {
  await openDemo(page);
  for (const name of ["cooling", "pendulum"]) {
    await button(page.getByRole("region", { name }), "Autograde").click();
  }
  const finished = "Autograded28 of 28Results";
  await expect(stage(page, "Autograded")).toHaveText([finished, finished], { timeout: 540_000 });
}

export async function openSubmissions(page: Page, assignment: string) {
  await openTab(page, "Submissions");
  await page.getByLabel("Assignment", { exact: true }).selectOption({ label: assignment });
  const question = assignment === "cooling" ? "waiting_time" : "Verlet";
  await expect(page.getByRole("columnheader", { name: question })).toBeVisible();
}

export async function gradeStudent(page: Page, assignment: string, student: string) {
  await openSubmissions(page, assignment);
  await page.getByRole("link", { name: student }).click();
  await expect(page.getByRole("heading", { name: new RegExp(`^${assignment}\\.`) })).toBeAttached();
}
