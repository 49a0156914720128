import { expect, type Page } from "@playwright/test";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { FAKE_KEY, FAKE_MODEL } from "@/testing/language-model";
import { expectAccessibleInBoth } from "../support/accessible";
import { deskOf } from "../support/desk";
import * as app from "../support/steps";

const { button, dialog } = app;

const WORK = {
  "anneke.ipynb": essay("A bulge faces the Moon, and a bulge faces away.\n\nName: Anneke"),
  "bodhi.ipynb": essay("The Moon pulls up a bulge. ![sketch](attachment:sketch.png)"),
  "cosima.ipynb": essay("One bulge here, another bulge there."),
  "dmitri.ipynb": essay("A limerick: there once was a tide from Dundee."),
};

async function openSuggestions(page: Page) {
  await page.getByRole("navigation", { name: "Grading" }).getByText("Suggestions").click();
  await expect(page).toHaveTitle("Suggestions · Markbook");
}

async function turnOnAndAsk(page: Page) {
  await button(page, "What is sent").click();
  const work = page.getByRole("region", { name: "The student's work" });
  await expect(work).toContainText("Name: REDACTED");
  await button(dialog(page), "Close").click();

  await button(page, "Set up suggestions").click();
  await page.getByLabel("Your guidance").fill("Do not mind the spelling.");
  await page.getByLabel(/allow sending this to 127\.0\.0\.1:\d+/).check();
  await button(dialog(page), "Save").click();
  await button(page, "Get suggestions").click();
  await button(dialog(page), "Send 4 answers").click();
  await expect(page.getByLabel("Select all 3")).toBeVisible();
  await expect(page.getByRole("region", { name: "Failures" })).toContainText("I cannot mark verse");
  await expect(page.getByRole("region", { name: "Status" })).toContainText("400 of 2,000,000");
  await expectAccessibleInBoth(page);
  expect(await page.content()).not.toContain(FAKE_KEY);
}

async function expectTotals(page: Page, totals: string[]) {
  const address = page.url().replace(/courses\/([^/]+).*/, "api/v1/courses/$1/gradebook.csv");
  const rows = (await (await page.request.get(address)).text()).trim().split(/\r?\n/).slice(1);
  expect(rows.map((row) => row.split(",").at(-2))).toEqual(totals);
}

async function acceptAtTheDesk(page: Page) {
  const desk = deskOf(page);
  await page.getByRole("link", { name: "anneke" }).click();
  await desk.expectAt("anneke");
  const offer = page.getByRole("region", { name: "Suggestion", exact: true });
  await expect(offer).toContainText("A model suggests 8 / 10");
  await expect(offer).toContainText("The <b>mark scheme</b>");
  await expectAccessibleInBoth(page);
  for (const [key, points] of [
    ["v", "8"],
    ["Control+z", ""],
    ["v", "8"],
  ] as const) {
    await desk.press(key);
    await expect(desk.points("why")).toHaveValue(points);
    await app.expectSaved(page);
  }
  await expect(desk.comment("why")).toHaveValue("");
  await button(offer, /^Copy the reason/).click();
  await expect(desk.comment("why")).toHaveValue(/wants two bulges/);
  await app.expectSaved(page);
  await desk.press("h");
  const label = `Accepted a suggestion from the model ${FAKE_MODEL}`;
  await expect(dialog(page).getByText(label)).toHaveCount(2);
  await button(dialog(page), "Close").click();
}

export async function acceptSuggestions({ page }: { page: Page }) {
  await app.createCourse(page, "Second opinions");
  await app.addAssignment(page, ESSAY_SOURCE);
  await button(page, "Import submissions").click();
  await app.chooseFiles(page, WORK);
  await app.confirmImport(page, "Import 4 submissions");
  await app.expectAutograded(page, 4);
  await app.openTab(page, "Grading");
  await openSuggestions(page);
  await turnOnAndAsk(page);
  await expectTotals(page, ["", "", "", ""]);

  await acceptAtTheDesk(page);
  await openSuggestions(page);
  await page.getByLabel("Select all 2").check();
  await button(page, "Accept 2").click();
  await button(dialog(page), "Accept 2").click();
  await expect(page.getByText("Accepted 2 suggestions.")).toBeVisible();
  await expect(app.rowOf(page, "why / 10").getByRole("cell").last()).toHaveText("3");
  await expectTotals(page, ["8", "4", "8", ""]);

  await page.goto("admin");
  await expect(page.getByText(`${FAKE_MODEL} at 127.0.0.1`)).toBeVisible();
  expect(await page.content()).not.toContain(FAKE_KEY);
}
