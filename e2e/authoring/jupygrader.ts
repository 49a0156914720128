import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { readIpynb, writeIpynb } from "@/lib/notebook/ipynb";
import { distributed, handIn } from "@/testing/jupygrader";
import { addBefore, prose, remove, strip, write } from "@/testing/nbgrader";
import { deskOf } from "../support/desk";
import * as app from "../support/steps";

const { button, rowOf } = app;

const example = (path: string) => readFileSync(`examples/jupygrader/${path}`, "utf8");
const SOURCE = example("source/bikes/bikes.ipynb");
const SECRETS = /assertIsNone|not the busiest|Change the wet days|Only weakly|small sample/;

/** Started from jupygrader's own release, deleted a test, and wrote in a cell of their own. */
const UNTIDY = handIn(
  distributed(readIpynb(SOURCE, "bikes.ipynb")),
  write("mean", "import statistics\nmean = lambda xs: statistics.mean(xs) if xs else None"),
  remove("mean-test"),
  write("rain", ""),
  addBefore("rain-item", prose("mine", "Yes, because **nobody** likes getting wet.")),
  strip,
);

export async function jupygraderClass({ page }: { page: Page }) {
  await app.createCourse(page, "Cycling");
  await app.addAssignment(page, {
    "bikes.ipynb": SOURCE,
    "counts.csv": example("source/bikes/counts.csv"),
  });
  await expect(page.getByRole("region", { name: "bikes" })).toContainText("3 questions · 10 marks");
  await button(page, "Import submissions").click();
  await app.chooseFiles(page, {
    "noor.ipynb": example("submitted/bikes/noor.ipynb"),
    "piet.ipynb": example("submitted/bikes/piet.ipynb"),
    "uma.ipynb": writeIpynb(UNTIDY),
  });
  await app.confirmImport(page, "Import 3 submissions");
  await app.expectAutograded(page, 3);

  await app.openTab(page, "Grading");
  const desk = deskOf(page);
  const answers = { noor: "far below the other weekdays", uma: "nobody likes getting wet" };
  await desk.expectAt("noor");
  await page.getByLabel("Question", { exact: true }).selectOption("rain");
  for (const [student, points] of [
    ["noor", "4"],
    ["uma", "1.5"],
  ] as const) {
    await page.getByLabel("Student", { exact: true }).selectOption({ label: student });
    await desk.expectAt(student);
    await expect(desk.notebook).toContainText(answers[student]);
    await expect(desk.notebook).toContainText("Does this week show");
    await expect(desk.notebook).not.toContainText("mean");
    await expect(page.getByText("1 for the small sample")).toBeAttached();
    await expect(page.getByText("Only weakly.")).toBeAttached();
    await desk.points("rain").fill(points);
    await app.expectSaved(page);
  }

  await app.pickFromMenu(page, "More for this submission", "Preview feedback");
  await expect(page.getByRole("main")).toContainText("The code of this cell is not shown");
  await expect(page.getByRole("main")).toContainText(answers.uma);
  await expect(page.getByRole("main")).not.toContainText(SECRETS);

  await app.openTab(page, "Submissions");
  // mean, busiest-day and rain; then the automatic marks and the total.
  const marks = { noor: [3, 2, 4, 5, 9], piet: [0, 2, 0, 2, 2], uma: [3, 0, 1.5, 3, 4.5] };
  for (const [student, expected] of Object.entries(marks)) {
    await expect(rowOf(page, student).getByRole("cell")).toContainText([
      "Marked",
      ...expected.map((mark) => new RegExp(`^${mark}$`)),
    ]);
  }
}
