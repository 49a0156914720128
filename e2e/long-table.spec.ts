import { expect } from "@playwright/test";
import * as app from "./support/steps";
import { test } from "./support/test";

const { button } = app;

const NAMES = Array.from({ length: 400 }, (_, index) => `Student ${1000 + index}`);
const ROSTER = ["Name,Username", ...NAMES.map((name, index) => `${name},s${index}`)].join("\n");

test("a long table draws the rows in view, and can be used as if it drew them all", async ({
  page,
}) => {
  await app.createCourse(page, "A crowd");
  await app.openTab(page, "Students");
  await button(page, "Import roster").click();
  await app.chooseFiles(page, { "crowd.csv": ROSTER });
  await expect(app.dialog(page).getByRole("table")).toHaveAttribute("aria-rowcount", "401");
  await app.confirmImport(page, "Import");

  const marks = page.getByRole("region", { name: "Marks" });
  const link = (name: string) => marks.getByRole("link", { name });
  await expect(marks.getByRole("table")).toHaveAttribute("aria-rowcount", "401");
  expect(await marks.getByRole("row").count()).toBeLessThan(60);

  await test.step("Tab goes on past the rows that were drawn", async () => {
    await link("Student 1020").focus();
    for (let row = 20; row < 45; row++) {
      await page.keyboard.press("Tab");
      await expect(link(`Student ${1001 + row}`)).toBeFocused();
    }
  });

  await test.step("scrolling keeps the header in view and the focus where it was", async () => {
    await marks.evaluate((table) => table.scrollTo(0, table.scrollHeight));
    await expect(app.rowOf(marks, "Student 1399")).toHaveAttribute("aria-rowindex", "401");
    await expect(link("Student 1399")).toBeInViewport();
    await expect(button(marks, "Student")).toBeInViewport();
    await expect(link("Student 1045")).toBeFocused();
    await page.keyboard.press("Tab");
    await expect(link("Student 1046")).toBeInViewport();
  });

  await test.step("sorting and search reach every row", async () => {
    await button(marks, "Student").dblclick();
    await marks.evaluate((table) => table.scrollTo(0, 0));
    await expect(app.rowOf(marks, "Student 1399")).toHaveAttribute("aria-rowindex", "2");
    await marks.evaluate((table) => table.scrollTo(0, table.scrollHeight));
    await page.getByRole("searchbox").fill("1234");
    await expect(marks.getByRole("link")).toHaveText(["Student 1234"]);
    await expect(link("Student 1234")).toBeInViewport();
  });
});
