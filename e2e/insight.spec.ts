import { expect, type Page, type Request } from "@playwright/test";
import { ALIKE_FOLDER } from "@/testing/alike-class";
import { zipOf } from "@/testing/zip";
import { expectAccessible, expectAccessibleInBoth } from "./support/accessible";
import { deskOf } from "./support/desk";
import * as app from "./support/steps";
import { test } from "./support/test";

const { button } = app;

const openView = (page: Page, name: string) =>
  page.getByRole("navigation", { name: "Grading" }).getByRole("link", { name }).click();

test("charts filter their tables, and a copied pair is read side by side", async ({ page }) => {
  const namesIn = (table: string) =>
    page.getByRole("region", { name: table }).getByRole("rowheader");
  await app.createCourse(page, "Alike");
  await app.addAssignment(page, { "alike.zip": zipOf(ALIKE_FOLDER) });
  await app.expectAutograded(page, 5);

  await test.step("a bar filters the submissions, from the keyboard", async () => {
    await app.openTab(page, "Submissions");
    await page.getByRole("searchbox").fill("eve");
    await expect(namesIn("Submissions")).toHaveCount(1);
    await button(page, "0 to under 1: 3 students").focus();
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("Enter");
    await expect(button(page, "1 to 2: 2 students")).toHaveAttribute("aria-pressed", "true");
    await expect(namesIn("Submissions")).toContainText(["ada", "bo"]);
    await page.keyboard.press("Escape");
    await expect(namesIn("Submissions")).toHaveCount(5);
  });

  await test.step("an error or a bar leads to its answers", async () => {
    await app.openTab(page, "Grading");
    await openView(page, "Insight");
    await expect(app.rowOf(page, "range")).toContainText("40%");
    await expectAccessibleInBoth(page);
    await page.getByRole("link", { name: "range" }).click();
    await button(page, /IndexError/).click();
    await expect(namesIn("Answers")).toHaveText(["cy", "di"]);
    await expectAccessibleInBoth(page);
    await button(page, "exactly 2: 2 answers").click();
    await expect(namesIn("Answers")).toHaveText(["ada", "bo"]);
    await button(page, "Clear the filter").click();
    await expect(page.getByRole("link", { name: "eve" })).toHaveAttribute("href", /question=range/);
  });

  await test.step("the desk goes through the failed tests alone", async () => {
    await page.getByRole("link", { name: "cy" }).click();
    await page.getByLabel("Show").selectOption({ label: "Failed tests (3)" });
    await page.getByLabel("Show").blur();
    const desk = deskOf(page);
    for (const student of ["cy", "di", "eve", "cy"]) {
      await desk.expectAt(student);
      await desk.press("Enter");
    }
  });

  await test.step("a slow offer of an answer does not take a marker from their choice", async () => {
    const chosen = Promise.withResolvers<void>();
    const isOffer = (request: Request) => request.postData()?.includes('"shownId":null');
    await page.route(/grading/, async (route) => {
      if (isOffer(route.request())) await chosen.promise;
      await route.continue();
    });
    await page.getByLabel("Show").selectOption("");
    await page.getByLabel("Student", { exact: true }).selectOption({ index: 5 });
    const offered = page.waitForResponse((response) => isOffer(response.request()));
    chosen.resolve();
    await offered;
    // This takes long enough for the desk to have acted on the offer.
    await expectAccessible(page);
    await deskOf(page).expectAt("eve");
  });

  await test.step("the keys step through a pair's passages", async () => {
    await openView(page, "Similarity");
    const lead = page.getByRole("link", { name: "ada and bo" });
    await expect(lead).toBeVisible();
    await expectAccessibleInBoth(page);
    await lead.press("Enter");
    const current = page.getByRole("region", { name: "Work by bo" }).locator("[aria-current]");
    await expect(current.first()).toHaveText("a = b = xs[0]");
    await page.keyboard.press("n");
    await expect(current).toHaveText(/^Twice a month .* disappears$/);
    await expectAccessibleInBoth(page);
    await page.keyboard.press("Escape");
    await expect(lead).toBeFocused();
  });
});
