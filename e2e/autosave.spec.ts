import { expect } from "@playwright/test";
import { solve, write } from "@/testing/nbgrader";
import * as app from "./support/steps";
import { test } from "./support/test";
import { handedIn, SOURCE } from "./support/tides";

const { button } = app;

test("no mark is lost to a typo, a dropped connection or a second marker", async ({
  page,
  browser,
}) => {
  await app.createCourse(page, "Careful marking");
  await app.addAssignment(page, SOURCE);
  await button(page, "Import submissions").click();
  const work = handedIn(solve, write("why", "Two bulges."));
  await app.chooseFiles(page, { "ana.ipynb": work, "ben.ipynb": work });
  await app.confirmImport(page, "Import 2 submissions");

  await app.pickFromMenu(page, "Careful marking", "Settings and staff");
  await button(page, "Add staff").click();
  await app.dialog(page).getByLabel("Name").fill("Tara Quill");
  await page.getByLabel("Email").fill("tara@example.edu");
  await button(page, "Add and make a link").click();
  const { page: tara } = await app.joinByInvitation(browser, page);
  await expect(tara.getByRole("heading", { name: "tides" })).toBeVisible();
  await expect(button(tara, /Import submissions|Release feedback|Export to Moodle/)).toHaveCount(0);

  await app.openTab(page, "Grading");
  const points = page.getByLabel("Points for why");
  const comment = page.getByLabel("Comment on why");
  const status = page.getByRole("status", { name: "Saving" });

  await test.step("a mark out of range is refused in place, and the comment is still saved", async () => {
    await points.fill("30");
    await comment.fill("Nearly there.");
    await expect(page.getByText("Give between 0 and 3.")).toBeVisible();
    await expect(status).toHaveText("1 mark not saved");
    await app.openTab(tara, "Grading");
    await expect(tara.getByLabel("Comment on why")).toHaveValue("Nearly there.");
    await expect(tara.getByLabel("Points for why")).toHaveValue("");
  });

  await test.step("an edit made offline says so, and is saved later", async () => {
    await tara.getByLabel("Comment on why").fill("Tara's view.");
    await app.expectSaved(tara);
    await page.context().setOffline(true);
    await page.getByLabel("Points for style").fill("1");
    await expect(page.getByText("The server cannot be reached. Trying again")).toBeVisible();
    await expect(status).toHaveText("2 marks not saved");
    await page.context().setOffline(false);
    await expect(status).toHaveText("1 mark not saved");
  });

  await test.step("a stale edit is shown beside the other marker's", async () => {
    await points.fill("2");
    await expect(page.getByText("Tara Quill changed this meanwhile")).toContainText("Tara's view.");
    await button(page, "Next").click();
    await expect(page.getByRole("heading", { name: "Grading ben" })).toBeAttached();
    await button(page, "1 mark not saved").click();
    await button(page, "Keep mine").click();
    await app.expectSaved(page);
  });

  await tara.reload();
  await expect(tara.getByLabel("Points for why")).toHaveValue("2");
  await expect(tara.getByLabel("Comment on why")).toHaveValue("Nearly there.");
  await expect(tara.getByLabel("Points for style")).toHaveValue("1");
});
