import { type Browser, expect, type Page } from "@playwright/test";
import { reflag } from "@/testing/nbgrader";
import { fix, RIGHT_SOLUTION, RIGHT_TEST, returning, sourceWith } from "@/testing/wrong-test";
import { expectAccessibleInBoth } from "../support/accessible";
import * as app from "../support/steps";

const { button, dialog } = app;

const NOTE = "The test wanted the <i>first</i> reading.";

async function markAndRelease(page: Page) {
  await app.createCourse(page, "A wrong test");
  await app.addAssignment(page, sourceWith());
  await button(page, "Import submissions").click();
  await app.chooseFiles(page, {
    "wren.ipynb": returning("max(xs)"),
    "boaz.ipynb": returning("xs[0] + 0"),
  });
  await app.confirmImport(page, "Import 2 submissions");
  await app.expectAutograded(page, 2);
  await app.releaseFeedback(page);
  await app.openTab(page, "Grading");
  await page.getByLabel("Student", { exact: true }).selectOption({ label: "wren" });
  await expect(page.getByRole("heading", { name: "Grading wren" })).toBeAttached();
  await page.getByLabel("Points for why").fill("4");
  await page.getByLabel("Comment on why").fill("Name the Sun too.");
  await app.expectSaved(page);
}

async function editCell(page: Page, number: number, text: string) {
  await button(page, `Edit cell ${number}`).click();
  const field = page.getByLabel(`Text of cell ${number}`);
  await field.fill(text);
  await button(page, "Save").click();
  await expect(field).toBeHidden();
}

async function apply(page: Page, version: number, note = "") {
  await button(page, "Apply").click({ timeout: 60_000 });
  await dialog(page).getByLabel("Note to students").fill(note);
  await button(dialog(page), "Apply").click();
  await expect(page.getByText(`Version ${version} is now the current version.`)).toBeVisible();
}

export async function testFix({ page, browser }: { page: Page; browser: Browser }) {
  await markAndRelease(page);
  const { page: wren } = await app.inviteStudent(browser, page, "wren");
  await expect(wren.getByText("5 / 8")).toBeVisible();
  const moves = page.getByRole("region", { name: "Whose marks would move" });

  await app.openTab(page, "Assignments");
  await button(page, "Replace").click();
  const renamed = reflag("why", { grade: true, solution: true, points: 5, grade_id: "tides" });
  await app.chooseFiles(page, sourceWith(renamed));
  await button(dialog(page), "Preview the marks").click();
  await page.getByRole("link", { name: "Edit the source" }).click();
  await editCell(page, 2, RIGHT_SOLUTION);
  await editCell(page, 3, RIGHT_TEST);
  await page.getByRole("link", { name: "Review and apply" }).click();
  await expect(button(page, "Apply")).toBeEnabled({ timeout: 60_000 });
  await expect(app.rowOf(moves, "wren")).toContainText("A marker's 4 stops counting.");
  await page.getByLabel("takes the place of why").selectOption("tides");
  await expect(app.rowOf(moves, "wren")).toContainText(/5 \/ 8.*7 \/ 8.*\+2.*peak-test: 0 → 2/);
  await expect(app.rowOf(moves, "boaz")).toContainText("peak-test: 2 → 0");
  await expect(page.getByRole("figure", { name: "Cell 3, edited" })).toContainText("== 77");
  await expectAccessibleInBoth(page);
  await wren.reload();
  await expect(wren.getByText("5 / 8")).toBeVisible();

  await apply(page, 2, NOTE);
  await wren.reload();
  await expect(wren.getByRole("main")).toContainText(/7 \/ 8.*Marks changed.*peak-test: 0 → 2/);
  await wren.getByRole("link", { name: "Read feedback" }).click();
  const notices = wren.locator(".fb-correction");
  await expect(notices).toContainText(NOTE);
  await expect(app.rowOf(notices, "Total")).toHaveText("Total5 / 87 / 8");
  await expect(wren.getByText("Name the Sun too.").first()).toBeVisible();
  await expect(wren.getByRole("main")).not.toContainText("[4, 77]");
  await expectAccessibleInBoth(wren);

  await button(page, "Roll back to version 1").click();
  await expect(app.rowOf(moves, "wren")).toContainText("peak-test: 2 → 0", { timeout: 60_000 });
  await apply(page, 3);
  await expect(page.getByRole("list", { name: "Versions" })).toContainText(
    /Version 3Current.*Rolled back to version 1/,
  );
  await wren.reload();
  await expect(app.rowOf(notices, "Total")).toHaveText(["Total7 / 85 / 8", "Total5 / 87 / 8"]);

  await app.openTab(page, "Assignments");
  await button(page, "New assignment").click();
  await app.chooseFiles(page, sourceWith(fix));
  await expect(button(dialog(page), "Replace without a preview")).toBeEnabled();
  await button(dialog(page), "Preview the marks of hw").click();
  await expect(app.rowOf(moves, "wren")).toContainText("peak-test: 0 → 2", { timeout: 60_000 });
}
