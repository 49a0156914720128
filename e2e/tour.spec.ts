import { expect } from "@playwright/test";
import { expectAccessible } from "./support/accessible";
import { gradeStudent, openDemo, openSubmissions } from "./support/demo";
import * as app from "./support/steps";
import { test } from "./support/test";

// The later tests look at the runs that the first ones make.
test.describe.configure({ mode: "serial" });

const AUTOMATIC_MARKS = {
  pendulum: { Eleni: "65", Jiwoo: "50", Emre: "42" },
  cooling: { Jiwoo: "11", Parisa: "12", Grace: "10", Emre: "5" },
};

for (const [assignment, marks] of Object.entries(AUTOMATIC_MARKS)) {
  test(`the demo's ${assignment} is graded, accidents and all`, async ({ page }) => {
    await openDemo(page);
    await openSubmissions(page, assignment);
    for (const name of Object.keys(marks)) {
      await app.pickFromMenu(page, new RegExp(`^Actions for ${name}`), "Rerun");
    }
    for (const [name, auto] of Object.entries(marks)) {
      const cell = app.rowOf(page, name).getByRole("cell").nth(8);
      await expect(cell).toHaveText(auto, { timeout: 120_000 });
    }
  });
}

test("the demo's sources are sound, and its marks export to Moodle", async ({ page }) => {
  await openDemo(page);
  await expect(app.stage(page, "Source")).toContainText(["Version 1", "Version 1"]);
  await expect(page.getByText(/problems? in the source/)).toHaveCount(0);
  await app.button(page, "Export to Moodle").first().click();
  await expect(app.rowOf(app.dialog(page), "Emre")).toContainText("51Changed");
});

test("the chosen theme outranks the system's, and survives a reload", async ({ page }) => {
  await page.goto("courses");
  const body = page.locator("body");
  await expect(body).toHaveCSS("background-color", "rgb(247, 247, 249)");
  await app.pickFromMenu(page, /^Account/, "Switch light and dark");
  await page.reload();
  await expect(body).toHaveCSS("background-color", "rgb(18, 19, 23)");
});

const LOOKS = [
  { colorScheme: "light", width: 1360, assignment: "cooling" },
  { colorScheme: "dark", width: 390, assignment: "pendulum" },
] as const;

for (const { colorScheme, width, assignment } of LOOKS) {
  test(`every tab meets WCAG AA in ${colorScheme} at ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 860 });
    await openDemo(page);
    await expectAccessible(page);
    await app.button(page, "Settings").first().click();
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await app.openTab(page, "Submissions");
    await expectAccessible(page);
    await gradeStudent(page, assignment, "Emre");
    await expect(
      page.getByRole("region", { name: "Notebook" }).locator("img").first(),
    ).toBeAttached();
    await expectAccessible(page);
    const desk = page.url();
    await page.getByLabel("Question", { exact: true }).selectOption({ index: 4 });
    await expect(page.getByText("The question", { exact: true })).toBeVisible();
    await page.getByRole("button", { name: "Changes" }).click();
    await expectAccessible(page);
    for (const name of ["Groups", "Markers", "Regrades", "Insight", "Similarity"]) {
      await page.getByRole("navigation", { name: "Grading" }).getByRole("link", { name }).click();
      await expect(page).toHaveTitle(`${name} · Markbook`);
      await expect(page.getByText(/^(Loading|Finding|Reading|Comparing)/)).toHaveCount(0);
      await expectAccessible(page);
    }
    await page.goto(desk);
    await app.pickFromMenu(page, "More for this submission", "Preview feedback");
    await expect(page.getByText(/This is what Emre/)).toBeVisible();
    await expectAccessible(page);
    await app.openTab(page, "Students");
    await expectAccessible(page);
  });
}
