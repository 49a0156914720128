import { expect } from "@playwright/test";
import { parse } from "csv-parse/sync";
import { readMarimo, writeMarimo } from "@/lib/notebook/marimo";
import type { Edit } from "@/testing/mograder";
import { ALL_RIGHT, answer, RIGHT, TIDES } from "@/testing/mograder-tides";
import { fakeMoodle } from "@/testing/moodle";
import { person } from "@/testing/moodle-class";
import { unzip, zipOf } from "@/testing/zip";
import * as app from "./support/steps";
import { test } from "./support/test";

const { button, dialog, rowOf, stage } = app;

function workOn(release: string, ...edits: Edit[]) {
  const notebook = readMarimo(release, "tides.py");
  const cells = edits.reduce((current, change) => change(current), notebook.cells);
  return { "tides.py": writeMarimo({ ...notebook, cells }) };
}

test("a mograder assignment goes from upload to a German Moodle, in groups", async ({ page }) => {
  await app.createCourse(page, "Gezeiten");
  await app.addAssignment(page, {
    "lab.zip": zipOf({ "tides/tides.py": TIDES, "tides/ports.csv": "Kiel\n" }),
  });
  await expect(stage(page, "Source")).toContainText("Version 1", { timeout: 120_000 });
  await expect(page.getByRole("region", { name: "tides" })).toContainText("4 questions · 25 marks");
  await button(page, "Generate").click();
  const released = await unzip(await app.downloadFrom(page, "Student files"));
  expect(released.map(({ path }) => path)).toEqual(["tides.py", "ports.csv"]);
  const release = released[0].bytes.toString();
  expect(release).not.toMatch(/0\.3048|In deep water|raises a bulge/);

  // Q1: the range alone is right, 2 of 3. Q2: the visible check alone passes, 1 of 3.
  const patchy = [answer.levels("0", "4"), answer.metres("3.048"), RIGHT.rises, RIGHT.discussion];
  const moodle = fakeMoodle({
    language: "de",
    groups: { Möwen: 41, Robben: 42 },
    people: [
      person("Anke Brühl", { group: "Möwen", files: workOn(release, ...ALL_RIGHT) }),
      person("Bela Kovács", { group: "Möwen" }),
      person("Cem Yıldız", { group: "Robben", files: workOn(release, ...patchy) }),
    ],
  });

  await test.step("import without autograding", async () => {
    await button(page, "Import submissions").click();
    await app.chooseFiles(page, {
      "Abgaben.zip": moodle.downloadSubmissions({ folders: false }),
      "Bewertungen.csv": moodle.downloadWorksheet(),
    });
    await expect(rowOf(dialog(page), "Möwen")).toContainText("Bela Kovács");
    await page.getByLabel("Autograde at once").uncheck();
    await app.confirmImport(page, "Import 2 submissions");
    await expect(stage(page, "Autograded")).toContainText("0 of 3");
  });

  await test.step("mark one before anything has run", async () => {
    await app.openTab(page, "Grading");
    const notebook = page.getByRole("region", { name: "Notebook" });
    await expect(notebook).toContainText("This has not been run");
    await expect(notebook).toContainText("There are two bulges.");
    await page.getByLabel("Points for Discussion").fill("4");
    await app.expectSaved(page);
    await app.openTab(page, "Assignments");
    await button(page, "Autograde").click();
    await app.expectAutograded(page, 3);
  });

  await test.step("mark the other beside its checks", async () => {
    await page.getByRole("link", { name: "Mark 1" }).click();
    await expect(page.getByRole("heading", { name: "Grading Cem Yıldız" })).toBeAttached();
    const notebook = page.getByRole("region", { name: "Notebook" });
    await expect(
      notebook.getByRole("listitem").filter({ hasText: "The mean is off" }),
    ).toBeVisible();
    await notebook.getByText("Hint 2").click();
    await expect(notebook.getByText("Then divide.", { exact: true })).toBeVisible();
    await button(page, "Full marks for Discussion").click();
    await expect(page.getByRole("status", { name: "Total" })).toHaveText("17.7 / 25");
  });

  await app.openTab(page, "Students");
  const csv = await app.downloaded(page, () =>
    app.pickFromMenu(page, "Export CSV", "With a column for each question"),
  );
  expect(parse(csv, { bom: true }).map(String)).toEqual([
    "Name,Email,Username,Student number,Section,tides: Q1,tides: Q2,tides: Q3,tides: Discussion,tides,Total",
    "Anke Brühl,anke@example.edu,,,,10,6,4,4,24,24",
    "Bela Kovács,bela@example.edu,,,,10,6,4,4,24,24",
    "Cem Yıldız,cem@example.edu,,,,6.7,2,4,5,17.7,17.7",
  ]);

  await app.openTab(page, "Assignments");
  await button(page, "Export to Moodle").click();
  await app.uploadToMoodle(page, moodle);
  expect(moodle.gradebook().map(({ grade }) => grade)).toEqual([96, 96, 70.8]);
  expect(moodle.gradeOf("bela@example.edu").files["feedback.html"]).toContain(
    "Anke Brühl, Bela Kovács",
  );
  const toCem = moodle.gradeOf("cem@example.edu").files["feedback.html"];
  expect(toCem).toContain("The mean is off");
  expect(toCem).not.toMatch(/Other depths|In deep water|0\.3048|raises a bulge/);
});
