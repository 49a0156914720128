import { type Browser, expect, type Page } from "@playwright/test";
import { remove, solve, write } from "@/testing/nbgrader";
import { expectAccessibleInBoth } from "../support/accessible";
import * as app from "../support/steps";
import { handedIn, SECRETS, SOURCE } from "../support/tides";
import { checkPanel, checkWork } from "./checks-steps";
import { addStudent, dropFiles, handInCard, openAssignment, publish } from "./student-steps";

const { button, dialog } = app;

const choose = (page: Page, notebook: string) => dropFiles(page, { "tides.ipynb": notebook });

async function setUp(page: Page, browser: Browser): Promise<Page> {
  await app.createCourse(page, "Dry runs");
  await app.addAssignment(page, SOURCE);
  await button(page, "Settings").click();
  await page.getByLabel("Checks for each student or team").fill("2");
  await button(dialog(page), "Save").click();
  await expect(dialog(page)).toBeHidden();
  await publish(page);
  const ines = await addStudent(browser, page, "Ines Varga");
  await ines.setViewportSize({ width: 390, height: 844 });
  await openAssignment(ines, "tides");
  return ines;
}

export async function checkMyWork({ page, browser }: { page: Page; browser: Browser }) {
  const ines = await setUp(page, browser);
  const panel = checkPanel(ines);
  const question = (name: string) => panel.getByRole("listitem").filter({ hasText: name }).first();
  await expect(panel).toContainText("2 of 2 checks left");
  await expect(button(panel, "Check my work")).toBeDisabled();

  const wrong = write("mean", "def mean(xs):\n    return max(xs)");
  const broken = write("peak", "peak = heights[3]  # <b>not bold</b>");
  await choose(ines, handedIn(wrong, broken, remove("order-test")));
  await checkWork(ines, "1 of 3 visible tests passes. 1 question has no answer.");
  await expect(panel).toContainText("peak = heights[3]  # <b>not bold</b>");
  await expect(panel).toContainText("IndexError: list index out of range");
  await expect(panel).toContainText('The test "order-test" was deleted and has been put back.');
  await expect(question("mean-test").getByText("assert abs(mean(heights) - 2)")).toBeVisible();
  await expect(question("why")).toContainText("Not answered");
  const text = (await panel.textContent()) ?? "";
  expect(SECRETS.filter((secret) => text.includes(secret))).toEqual([]);
  await expectAccessibleInBoth(ines);

  await choose(ines, handedIn(solve, write("why", "Two bulges.")));
  await expect(panel.getByText("Stale")).toBeVisible();
  await checkWork(ines, "3 of 3 visible tests pass.");
  await button(handInCard(ines), /^Hand in/).click();
  await expect(panel).toContainText("attempt 1, your latest. 0 of 2 checks left");
  await expect(button(panel, "Checked")).toBeVisible();
  await expect(panel.getByText("Stale")).toBeHidden();
}
