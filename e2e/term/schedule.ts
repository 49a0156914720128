import { type Browser, expect, type Page } from "@playwright/test";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { unzip } from "@/testing/zip";
import { expectAccessibleInBoth } from "../support/accessible";
import * as app from "../support/steps";
import { changeRules, openDeadlines } from "./deadlines-steps";
import { expectHappened, openSchedule, stepOf, switchOn } from "./schedule-steps";
import { addStudent, handIn, lineOf, openAssignment } from "./student-steps";

export async function scheduleJourney({ page, browser }: { page: Page; browser: Browser }) {
  await app.createCourse(page, "Runs itself");
  await app.addAssignment(page, ESSAY_SOURCE);
  const ada = await addStudent(browser, page, "Ada Clock");
  await openDeadlines(page, "hw");
  await changeRules(page, { Opens: "2020-01-01T09:00", Due: "2999-01-01T12:00" });
  await openSchedule(page, "hw");
  await switchOn(page, ["Release feedback", "Release solutions"]);
  await expectHappened(page, "Published the assignment.");
  await expect(stepOf(page, "Release feedback")).toContainText("1 Jan 2999, 12:00");

  await ada.reload();
  await openAssignment(ada, "hw");
  await handIn(ada, { "hw.ipynb": essay("Two bulges.") });
  await expect(ada.getByRole("link", { name: "Solutions to hw" })).toHaveCount(0);

  await openDeadlines(page, "hw");
  await changeRules(page, { Due: "2020-01-02T12:00" });
  await openSchedule(page, "hw");
  await expect(stepOf(page, "Release feedback")).toContainText("1 submission to mark.", {
    timeout: 180_000,
  });
  await expectAccessibleInBoth(page);
  await stepOf(page, "Release feedback").getByRole("link", { name: "Mark" }).click();
  await page.getByLabel("Points for why").fill("7");
  await app.expectSaved(page);
  await openSchedule(page, "hw");
  await expectHappened(page, "Released feedback");

  await ada.getByRole("link", { name: "Your assignments" }).click();
  await expect(lineOf(ada, "hw")).toContainText("7 / 10");
  const [source] = await unzip(await app.downloadFrom(ada, "Solutions to hw"));
  expect(Buffer.from(source?.bytes ?? []).toString()).toContain("a bulge on each side");
}
