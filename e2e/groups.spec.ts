import { expect, type Page } from "@playwright/test";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { ESSAY, essay } from "@/testing/course-files";
import { expectAccessibleInBoth } from "./support/accessible";
import * as app from "./support/steps";
import { test } from "./support/test";

const { button, dialog } = app;

async function openImport(page: Page, answers: Record<string, string>) {
  await button(page, "Import submissions").click();
  const files = Object.entries(answers).map(([who, text]) => [`${who}.ipynb`, essay(text)]);
  await app.chooseFiles(page, Object.fromEntries(files));
  await dialog(page).getByLabel("Autograde at once").uncheck();
}

test("a group is marked once, and a changed answer is flagged with its earlier mark", async ({
  page,
}) => {
  await app.createCourse(page, "Alike answers");
  await app.addAssignment(page, { "hw.ipynb": writeIpynb(ESSAY) });
  const same = "Two bulges.";
  await openImport(page, { ana: same, ben: "Two  bulges.", cy: same, di: same, eve: "The wind." });
  await app.confirmImport(page, "Import 5 submissions");
  await app.openTab(page, "Grading");
  const openGroups = () => page.getByRole("link", { name: "Groups", exact: true }).click();
  const group = page.getByRole("listitem", { name: /^Identical/ });

  await openGroups();
  await expect(page.getByText("4 of 5 answers are in 1 group. 1 stands alone.")).toBeVisible();
  await group.getByRole("link", { name: "Mark" }).click();
  await page.getByLabel("Points for why").fill("7");
  await page.keyboard.press("Escape");

  await test.step("from the keyboard, less an exception, and undone", async () => {
    await expect(button(page, "Mark the group")).toBeVisible();
    await page.keyboard.press("g");
    await expect(button(page, "Give to 3 others")).toBeFocused();
    await expect(dialog(page).getByRole("region", { name: "Answer of ben" })).toContainText(same);
    await expectAccessibleInBoth(page);
    for (const key of ["ArrowUp", "Tab", "Enter"]) await page.keyboard.press(key);
    await expect(button(page, "Put back di")).toBeFocused();
    for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
    await expect(dialog(page).getByText("Given to 2 answers.")).toBeVisible();
    await expect(button(page, "Done")).toHaveAttribute("aria-busy", "false");
    for (const key of ["Shift+Tab", "Enter"]) await page.keyboard.press(key);
    await expect(button(page, "Give to 2 others")).toHaveAttribute("aria-busy", "false");
    await page.keyboard.press("Enter");
    await expect(button(page, "Done")).toHaveAttribute("aria-busy", "false");
    await page.keyboard.press("Enter");
  });

  await openGroups();
  await expect(group).toContainText("All marked7 / 10");
  await expectAccessibleInBoth(page);
  await button(page, "Put back di").click();
  await expect(group).toContainText("3 of 4 marked");

  await app.openTab(page, "Submissions");
  await openImport(page, { ana: "Two bulges, one on each side." });
  await expect(dialog(page).getByText(/From earlier attempts: 1 answer flagged/)).toBeVisible();
  await app.confirmImport(page, "Import 1 submission");
  await app.openTab(page, "Assignments");
  await button(page, "Release feedback").click();
  await expect(dialog(page)).toContainText("Flags remain on 1 submission");
  await dialog(page).getByRole("link", { name: "Look at them" }).click();
  const earlier = page.getByRole("region", { name: "Earlier attempt" });
  await expect(earlier.getByRole("insertion")).toHaveText("Two bulges, one on each side.");
  await expectAccessibleInBoth(page);
  await button(earlier, "Give the same mark").click();
  await expect(page.getByLabel("Points for why")).toHaveValue("7");
  await app.expectSaved(page);
});
