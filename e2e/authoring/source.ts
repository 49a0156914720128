import { expect, type Page } from "@playwright/test";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { addAfter, code, TIDES } from "@/testing/nbgrader";
import { expectAccessibleInBoth } from "../support/accessible";
import * as app from "../support/steps";

const { button, dialog } = app;

const HINT = code("hint", "# Try: return math.fsum(xs) / len(xs)");
const FILES = {
  "tides.ipynb": writeIpynb({ ...TIDES, cells: addAfter("style", HINT)(TIDES.cells) }),
  "heights.csv": "3,1,2\n",
  "key.py": "### BEGIN SOLUTION\npeak = 3\n### END SOLUTION\n",
};

const cellOf = (page: Page, number: number) =>
  page.getByRole("listitem", { name: `Cell ${number}`, exact: true });

const fieldOf = (page: Page, number: number) => page.getByLabel(`Text of cell ${number}`);

async function typeInto(page: Page, number: number, text: string) {
  await button(page, `Edit cell ${number}`).click();
  await fieldOf(page, number).fill(text);
}

export async function sourcePage({ page }: { page: Page }) {
  await app.createCourse(page, "Beside its release");
  await app.addAssignment(page, FILES);
  await page.getByRole("link", { name: "Preview" }).click();
  const leaks = page.getByRole("region", { name: "Leak check" });
  const run = page.getByRole("region", { name: "Release run" });

  await expect(cellOf(page, 5).locator("[data-change=removed]").nth(1)).toContainText("math.fsum");
  await expect(cellOf(page, 5).locator("[data-change=added]").first()).toContainText("YOUR CODE");
  await expect(cellOf(page, 6)).toContainText(/mean-test 2 points.*Hidden tests removed/s);
  await expect(app.rowOf(page, "heights.csv")).toContainText("Released");
  await expect(app.rowOf(page, "key.py")).toContainText("Withheld");
  await expect(leaks).toContainText("cell 14: Students can read the solution of cell 5");
  await button(page, "Run the release").click();
  await expect(run).toContainText('earns 4 of 4 on "order-test"', { timeout: 60_000 });
  await expect(cellOf(page, 10)).toContainText("earns 4 of 4");

  await typeInto(page, 14, "### BEGIN SOLUTION\nif ready:\n");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Control+Enter");
  await expect(cellOf(page, 14).getByRole("alert")).toContainText("has no END SOLUTION");
  await expect(fieldOf(page, 14)).toHaveValue("### BEGIN SOLUTION\nif ready:\n    ");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  await expect(button(page, "Save")).toBeFocused();
  await expectAccessibleInBoth(page);

  const colleague = await page.context().newPage();
  await colleague.goto(page.url());
  await typeInto(colleague, 14, "# Ask Orla for a hint.");
  await button(colleague, "Save").click();
  await expect(fieldOf(colleague, 14)).toBeHidden();
  await colleague.close();
  await fieldOf(page, 14).fill("# No hint today.");
  await page.keyboard.press("Control+Enter");
  await expect(page.getByRole("figure", { name: "Their change" })).toContainText("Ask Orla");
  await button(page, "Carry on with my text").click();
  await button(page, "Save").click();
  await expect(button(page, "Edit cell 14")).toBeFocused();
  await expect(cellOf(page, 14)).toContainText("No hint today");
  await expect(leaks).toContainText("No text of a solution");
  await expect(run).toContainText("has not been run");

  await button(page, /^order-test 4 points/).click();
  await page.getByLabel("Points for order-test").fill("0,5");
  await page.keyboard.press("Enter");
  await expect(button(page, /^order-test 0.5 points/)).toBeFocused();

  await button(page, "Change dialect").click();
  await dialog(page)
    .getByRole("radio", { name: /^nbgrader.*5 questions, 7.5 marks/ })
    .check();
  await expectAccessibleInBoth(page);
  await button(dialog(page), "Save").click();
  await expect(page.getByText("Chosen", { exact: true })).toBeVisible();

  await expect(page.getByText("not applied yet")).toBeVisible();
  await page.getByRole("link", { name: "Review and apply" }).click();
  await expect(page.getByText("Changed the points of order-test from 4 to 0.5")).toBeVisible();
}
