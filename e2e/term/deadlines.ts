import { expect, type Page } from "@playwright/test";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { expectAccessible } from "../support/accessible";
import * as app from "../support/steps";
import {
  changeRules,
  fillIn,
  grantExtension,
  openDeadlines,
  saveDialog,
  studentRow,
} from "./deadlines-steps";

const { button, dialog } = app;

const ROSTER = "Name,Username,Section\nAda Byron,ada,A\nBo Lind,bo,A\nCy Moss,cy,B\nDi Okafor,di,B";

async function setUp(page: Page) {
  await app.createCourse(page, "Deadlines and teams");
  await app.addAssignment(page, ESSAY_SOURCE);
  await app.openTab(page, "Students");
  await button(page, "Import roster").click();
  await app.chooseFiles(page, { "roster.csv": ROSTER });
  await app.confirmImport(page, "Import");
  await app.openTab(page, "Assignments");
  await button(page, "Import submissions").click();
  await app.chooseFiles(page, { "ada.ipynb": essay("Two bulges.") });
  await app.confirmImport(page, "Import 1 submission");
  await openDeadlines(page, "hw");
}

async function setDates(page: Page) {
  await button(page, "Edit rules").click();
  await fillIn(page, {
    Due: "2020-03-10T17:00",
    "Cut-off": "2020-03-09T17:00",
    "Late work": "Loses a percentage",
  });
  await expect(dialog(page)).toContainText("8 of 10 gets 7.2 if it is 1 minute late");
  await button(dialog(page), "Save").click();
  await expect(dialog(page).getByRole("alert")).toContainText("cannot be before the due time");
  await expectAccessible(page);
  await fillIn(page, { "Cut-off": "2020-03-17T17:00" });
  await saveDialog(page);
  await changeRules(page, { "Missing work": "Counts as zero" }, "3 totals would move");

  await button(page, "Edit section B").click();
  await fillIn(page, { Due: "At its own time", "Due at": "2020-03-12T17:00" });
  await saveDialog(page);
  await expect(studentRow(page, "Cy Moss")).toContainText("12 Mar 2020, 17:00 Section");
  await grantExtension(page, "Bo Lind", "2999-01-01T12:00");

  await page.getByLabel("Show", { exact: true }).selectOption("missing");
  await page.getByLabel("Select everyone shown").check();
  await button(page, "Set exceptions…").click();
  await fillIn(page, { Extension: "By days", Days: "2", "Private note": "Field trip." });
  await expectAccessible(page);
  await saveDialog(page);
  await expect(page.getByText("Changed for 2 students.")).toBeVisible();
  await expect(studentRow(page, "Di Okafor")).toContainText("14 Mar 2020, 17:00 Extension");
  await page.getByLabel("Show", { exact: true }).selectOption("all");
}

async function makeTeams(page: Page) {
  await app.pickFromMenu(page, "Teams", "Import from a file");
  await app.chooseFiles(page, { "teams.csv": "Student,Team\nada,Otters\nCy Moss,Herons" });
  await app.confirmImport(page, "Import");
  await button(page, "None: team of Di Okafor").click();
  await fillIn(page, { Team: "otters" });
  await saveDialog(page);
  await expect(studentRow(page, "Di Okafor")).toContainText("OttersLacks the team's work");
  await expectAccessible(page);
  await button(page, "Give Di Okafor the team's work").click();
  await expect(dialog(page)).toContainText("This is the work of Ada Byron");
  await button(page, "Give the work").click();
  await expect(studentRow(page, "Di Okafor")).toContainText("Yes, undated");
}

export async function deadlinesJourney({ page }: { page: Page }) {
  await setUp(page);
  await setDates(page);
  await makeTeams(page);

  await page.getByRole("link", { name: "Cy Moss" }).click();
  await button(page, "Edit enrolment").click();
  await fillIn(page, { "Has dropped the course": true });
  await saveDialog(page);
  await expect(page.getByText(/^Dropped /)).toBeVisible();
  await openDeadlines(page, "hw");
  await button(page, "Log").click();
  await expect(dialog(page).locator("tbody tr")).toContainText([
    ...["Dropped the course", "Given the work of the team Otters", "Missing work counts as 0"],
  ]);
}
