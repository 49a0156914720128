import { expect, type Page } from "@playwright/test";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { type FakeCanvas, startCanvas } from "@/testing/lms/canvas";
import { expectAccessible } from "../support/accessible";
import * as app from "../support/steps";
import { changeRules, openDeadlines } from "./deadlines-steps";

const { button, dialog, rowOf } = app;

async function roundTrip(page: Page, canvas: FakeCanvas) {
  const ada = canvas.enrol({ name: "Ada Byron", email: "ada@example.edu" });
  const bo = canvas.enrol({ name: "Bo Lind", email: "bo@example.edu" });
  const lab = canvas.addAssignment({
    name: "Essay 1",
    maxGrade: 50,
    dueAt: new Date("2020-03-10"),
  });
  canvas.submit(lab, ada, { "hw.ipynb": essay("Two bulges.") }, new Date("2020-03-11"));
  canvas.gradeByHand(lab, ada, 40);

  await app.createCourse(page, "Canvas by files");
  await app.addAssignment(page, ESSAY_SOURCE);
  await app.pickFromMenu(page, "More for hw", "Export Canvas's gradebook");
  await expect(dialog(page)).toContainText("there is none here yet");
  await button(dialog(page), "Close").click();

  await button(page, "Import submissions").click();
  await app.chooseFiles(page, {
    "submissions.zip": canvas.downloadSubmissions(lab),
    "Grades.csv": canvas.exportGradebook({ european: true }),
  });
  await expect(rowOf(dialog(page), "byronada")).toContainText("Late in Canvas");
  await expect(dialog(page)).toContainText("2 students in the gradebook will be added");
  await dialog(page).getByLabel("Autograde at once").uncheck();
  await app.confirmImport(page, "Import 1 submission");

  await openDeadlines(page, "hw");
  await changeRules(
    page,
    { Due: "2020-03-10T00:00", "Missing work": "Counts as zero" },
    "would move",
  );
  await app.openTab(page, "Assignments");
  await button(page, "Export to Canvas").click();
  await dialog(page).getByLabel("Assignment in Canvas").selectOption(lab);
  await expect(rowOf(dialog(page), "Ada Byron")).toContainText("Left out");
  await expect(rowOf(dialog(page), "Bo Lind")).toContainText("Changed");
  await expectAccessible(page);
  const asked = canvas.importGradebook(await app.downloadFrom(page, "Gradebook CSV"));
  expect(asked).toEqual({ newAssignments: [], unknownStudents: [] });
  expect([ada, bo].map((id) => canvas.seenBy(lab, id).grade)).toEqual([40, 0]);
}

export async function canvasFilesJourney({ page }: { page: Page }) {
  const canvas = await startCanvas();
  await roundTrip(page, canvas).finally(canvas.close);
}
