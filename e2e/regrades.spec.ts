import { expect, type Page } from "@playwright/test";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { expectAccessibleInBoth } from "./support/accessible";
import { deskOf } from "./support/desk";
import * as app from "./support/steps";
import { test } from "./support/test";

const { button, dialog } = app;

const REASON = "I named <b>both</b> bulges.";

async function openView(page: Page, name: string) {
  await page.getByRole("navigation", { name: "Grading" }).getByRole("link", { name }).click();
  await expect(page.getByRole("heading", { name, level: 1 })).toBeVisible();
}

test("work is allocated, marked, appealed and answered by two staff at once", async ({
  page,
  browser,
}) => {
  await app.createCourse(page, "Second looks");
  await app.addAssignment(page, ESSAY_SOURCE);
  await button(page, "Import submissions").click();
  await app.chooseFiles(page, { "uma.ipynb": essay("Two bulges.") });
  await app.confirmImport(page, "Import 1 submission");
  const tara = await app.inviteMarker(browser, page, "Second looks", "Tara Quill");
  const desk = deskOf(tara);
  const { page: uma } = await app.inviteStudent(browser, page, "uma");

  await test.step("the allocation is previewed, and its figures lead to the desk", async () => {
    await app.openTab(page, "Grading");
    await openView(page, "Markers");
    await button(page, "Allocate").click();
    await expect(dialog(page)).toContainText("This allocates 1 submission to 1 marker.");
    await expectAccessibleInBoth(page);
    await app.confirmImport(page, "Allocate");
    await tara.goto(page.url());
    await expectAccessibleInBoth(tara);
    await tara.getByRole("link", { name: "1 left for Tara Quill", exact: true }).click();
    await desk.points("why").fill("4");
    await app.expectSaved(tara);
  });

  await test.step("the student asks within the window", async () => {
    await openView(page, "Regrades");
    await button(page, "Set a window").click();
    await button(dialog(page), "Save").click();
    await expect(page.getByText("once feedback is released")).toBeVisible();
    await app.openTab(page, "Assignments");
    await app.releaseFeedback(page);
    await uma.reload();
    await uma.getByRole("link", { name: "Read feedback" }).click();
    await button(uma, "Ask for a regrade").click();
    await uma.getByLabel("Question").selectOption("why");
    await uma.getByLabel("Reason").fill(REASON);
    await button(uma, "Send request").click();
    await expect(uma.getByRole("region", { name: "Regrades" })).toContainText(REASON);
  });

  await test.step("the second to answer sees the first's reply, and keeps their own", async () => {
    await openView(tara, "Regrades");
    await expectAccessibleInBoth(tara);
    await tara.getByRole("link", { name: "Answer: uma, why" }).click();
    await desk.expectAt("uma");
    await page.goto(tara.url());
    const second = page.getByLabel("Reply about why");
    await second.fill("I agree.");
    await desk.points("why").fill("6");
    await tara.getByLabel("Reply about why").fill("So you did.");
    await desk.press("Control+Enter");
    await expect(tara.getByLabel("Reply about why")).toBeHidden();
    await page.reload();
    await expect(page.getByText("Tara Quill answered meanwhile")).toBeVisible();
    await expect(second).toHaveValue("I agree.");
    await button(page, "Send as well").click();
    await expect(second).toBeHidden();
  });

  await test.step("the history has it all, and the student has the outcome", async () => {
    await app.pickFromMenu(page, "More for this submission", "History");
    await expect(dialog(page)).toContainText(/I agree.*So you did.*4 → 6.*<b>both.*no mark → 4/);
    await expectAccessibleInBoth(page);
    await uma.reload();
    await expect(uma.getByRole("region", { name: "Regrades" })).toContainText(
      /Raised from 4 to 6.*So you did.*I agree/,
    );
    await expectAccessibleInBoth(uma);
    await uma.getByRole("link", { name: "Your assignments" }).click();
    await expect(uma.getByText("1 regrade request answered")).toBeVisible();
  });
});
