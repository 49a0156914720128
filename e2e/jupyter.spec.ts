import { expect } from "@playwright/test";
import { fakeMoodle } from "@/testing/moodle";
import { person } from "@/testing/moodle-class";
import { remove, solve, write } from "@/testing/nbgrader";
import * as app from "./support/steps";
import { test } from "./support/test";
import { SECRETS, SOURCE, workOn } from "./support/tides";

const { button, dialog, rowOf, stage } = app;

function classOn(release: Buffer) {
  const explain = write("why", "The pull differs across the Earth, by about $1/r^3$.");
  const floorMean = write("mean", "def mean(xs):\n    return sum(xs) // len(xs)");
  return fakeMoodle({
    maxGrade: 55,
    people: [
      person("Ines Varga", { files: { "tides.ipynb": workOn(release, solve, explain) } }),
      person("Kofi Addo", {
        files: {
          "final (2).ipynb": workOn(release, solve, floorMean, explain, remove("peak-test")),
        },
      }),
      person("Mei Sato", { files: { "tides.pdf": "%PDF-1.7" } }),
      person("Omar Haddad", { files: {} }),
    ],
  });
}

test("an nbgrader assignment goes from upload to Moodle", async ({ page }) => {
  await app.createCourse(page, "Oceans");
  await app.addAssignment(page, SOURCE);
  await expect(page.getByRole("region", { name: "tides" })).toContainText("5 questions · 11 marks");
  await button(page, "Generate").click();
  const release = await app.downloadFrom(page, "Student files");
  expect(SECRETS.filter((secret) => release.includes(secret))).toEqual([]);
  const moodle = classOn(release);

  await test.step("import Moodle's download", async () => {
    await button(page, "Import submissions").click();
    await app.chooseFiles(page, { "download.zip": moodle.downloadSubmissions() });
    await expect(dialog(page).getByRole("alert")).toContainText("grading worksheet");
    await app.chooseFiles(page, { "Grades.csv": moodle.downloadWorksheet() });
    await expect(rowOf(dialog(page), "Mei Sato_")).toContainText("No Jupyter notebook");
    await app.confirmImport(page, "Import 3 submissions");
    await app.expectAutograded(page, 3);
  });

  await test.step("read the results", async () => {
    await page.getByRole("link", { name: "Results" }).click();
    const cells = (name: string) => rowOf(page, name).getByRole("cell");
    await expect(cells("Ines Varga")).toHaveText([
      "Needs marking",
      "1",
      "",
      "2",
      "1",
      "4",
      "–",
      "–",
      "7",
      "–",
      "",
    ]);
    await expect(cells("Kofi Addo")).toHaveText([
      "Needs marking",
      "1",
      "2 repairs",
      "0",
      "1",
      "4",
      "–",
      "–",
      "5",
      "–",
      "",
    ]);
    await expect(rowOf(page, "Mei Sato")).toContainText("Unreadable");
    await expect(rowOf(page, "Omar Haddad")).toContainText("Not submitted");
    await expect(
      page
        .getByRole("figure", { name: "Automatic" })
        .locator(".recharts-bar-rectangle path")
        .first(),
    ).toBeVisible();
    await button(page, "2 repairs").click();
    await expect(dialog(page)).toContainText("final (2).ipynb was recognised as tides.ipynb");
    await expect(dialog(page)).toContainText("in the sandbox");
    await expect(dialog(page)).toContainText(/Cell 6 +test +[\d.]+ s +error +AssertionError/);
    await page.keyboard.press("Escape");
    const original = await app.downloaded(page, () =>
      app.pickFromMenu(page, "Actions for Mei Sato", "Download the original"),
    );
    expect(original.toString()).toBe("%PDF-1.7");
  });

  await test.step("mark from the keyboard", async () => {
    await app.openTab(page, "Grading");
    await expect(page.getByRole("region", { name: "Notebook" }).locator(".katex")).toBeVisible();
    await page.keyboard.press("m");
    await page.keyboard.type("2,5");
    await page.keyboard.press("Tab");
    await page.keyboard.type("Say why there are *two*.");
    await page.getByLabel("Points for style").fill("1");
    await expect(page.getByRole("status", { name: "Total" })).toHaveText("10.5 / 11");
    await expect(page.getByText("One point for clear names.")).toHaveCount(1);
    await page.keyboard.press("Control+Enter");
    await expect(page.getByRole("heading", { name: "Grading Kofi Addo" })).toBeAttached();
    await expect(page.getByLabel("Points for why")).toBeFocused();
    await page.keyboard.type("3\n0\n");
    await page.getByLabel("Points for mean-test").fill("1");
    await expect(page.getByText("Overrides the automatic 0")).toBeVisible();
    await page.getByLabel("Comment on the whole submission").fill("Mind // when x < 1.");
    await app.expectSaved(page);
    await page.reload();
    await expect(page.getByRole("status", { name: "Total" })).toHaveText("9 / 11");
  });

  await test.step("a regrade keeps the marking", async () => {
    const runs = `api/v1/submissions/${new URL(page.url()).searchParams.get("submission")}/runs`;
    await app.openTab(page, "Assignments");
    await app.pickFromMenu(page, "More for tides", "Autograde everyone again");
    // The runs may be over before the card has heard of them.
    await expect
      .poll(async () => (await page.request.get(runs)).json(), { timeout: 180_000 })
      .toMatchObject([{ state: "finished" }, { state: "finished" }]);
    await app.expectAutograded(page, 3);
    await expect(stage(page, "Marked")).toContainText("2 of 3");
  });

  await app.releaseFeedback(page);
  await button(page, "Export to Moodle").click();
  await expect(rowOf(dialog(page), "Mei Sato")).toContainText("Left blank");
  await app.uploadToMoodle(page, moodle);

  expect(moodle.gradebook().map(({ grade }) => grade)).toEqual([52.5, 45, null, null]);
  expect(moodle.gradeOf("kofi@example.edu").comment).toBe("<p>Mind // when x &lt; 1.</p>");
  expect(moodle.gradeOf("ines@example.edu").files["feedback.html"]).toContain("<em>two</em>");
  const toKofi = moodle.gradeOf("kofi@example.edu").files["feedback.html"] ?? "";
  expect(toKofi).toContain("Kofi Addo");
  expect(SECRETS.slice(1).filter((secret) => toKofi.includes(secret))).toEqual([]);
  expect(moodle.gradeOf("mei@example.edu").files).toEqual({});
});
