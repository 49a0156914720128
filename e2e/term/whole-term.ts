import { type Browser, expect, type Page } from "@playwright/test";
import type { FakeLms } from "@/testing/lms/fake-lms";
import { solve, write } from "@/testing/nbgrader";
import { unzip } from "@/testing/zip";
import { expectAccessibleInBoth } from "../support/accessible";
import * as app from "../support/steps";
import { test } from "../support/test";
import { SOURCE, workOn } from "../support/tides";
import { changeRules, openDeadlines, studentRow } from "./deadlines-steps";
import * as linking from "./lms-steps";
import { fetchFromLms, postGrades } from "./lms-work-steps";
import { collectNow, expectHappened, openSchedule, stepOf, switchOn } from "./schedule-steps";
import * as own from "./student-steps";

/** Ada hands in here, and the others in the LMS: Bo late, and Cy with an extension. */
const NAMES = ["Ada Byron", "Bo Lind", "Cy Osei"];
const FAR_OFF = new Date("2099-01-01T12:00Z");
const SLOW = { timeout: 120_000 };

/** An LMS keeps whole seconds. */
const nextSecond = () => new Date(Math.ceil((Date.now() + 1) / 1000) * 1000);

async function setUp(page: Page, lms: FakeLms) {
  const course = `A term with ${lms.kind}`;
  const users = NAMES.map((name) =>
    lms.enrol({ name, email: `${crypto.randomUUID()}@example.edu` }),
  );
  const opensAt = new Date("2020-01-01T09:00Z");
  const tides = lms.addAssignment({ name: "Tides", maxGrade: 110, opensAt, dueAt: FAR_OFF });
  await linking.allowSite(page, lms);
  await app.createCourse(page, course);
  await app.addAssignment(page, SOURCE);
  await linking.openLmsPage(page, course);
  await linking.connectLms(page, lms);
  await linking.linkAssignment(page, "tides", tides);
  await linking.syncLms(page);
  await openDeadlines(page, "tides");
  await changeRules(page, { "Late work": "Loses a percentage", "Rate, in percent": "10" });
  return { tides, users };
}

async function mark(page: Page, name: string, points: string) {
  await page.getByLabel("Student", { exact: true }).selectOption({ label: name });
  await expect(page.getByRole("region", { name: "Notebook" })).toContainText(`Says ${name}`);
  await page.getByLabel("Points for why").fill(points);
  await page.getByLabel("Points for style").fill("1");
  await app.expectSaved(page);
}

async function runTerm(page: Page, browser: Browser, lms: FakeLms) {
  const { tides, users } = await setUp(page, lms);
  const [, bo, cy] = users;
  const grades = () => users.map((user) => lms.seenBy(tides, user).grade);
  const { page: ada } = await app.inviteStudent(browser, page, "Ada Byron");

  const release = await test.step("release", async () => {
    await openSchedule(page, "tides");
    await switchOn(page, ["Release feedback", "Post grades", "Release solutions"]);
    await expectHappened(page, "Published the assignment.");
    await ada.reload();
    await own.openAssignment(ada, "tides");
    return own.downloadRelease(ada);
  });
  const workOf = (name: string) => ({
    "tides.ipynb": workOn(release, solve, write("why", `Says ${name}: the Moon.`)),
  });

  await test.step("submit", async () => {
    await expect(await own.handIn(ada, workOf("Ada Byron"))).toContainText("Attempt 1");
    await expect(ada.getByRole("link", { name: "Solutions to tides" })).toHaveCount(0);
  });

  await test.step("extension, deadline and autograding", async () => {
    const dueAt = nextSecond();
    const justAfter = new Date(dueAt.getTime() + 1000);
    lms.submit(tides, bo, workOf("Bo Lind"), justAfter);
    lms.submit(tides, cy, workOf("Cy Osei"), justAfter);
    lms.setDates(tides, { dueAt });
    lms.extend(tides, cy, FAR_OFF);
    await collectNow(page);
    await expect(stepOf(page, "Release feedback")).toContainText("2 submissions to mark.", SLOW);
    await expectAccessibleInBoth(page);
    await openDeadlines(page, "tides");
    await expect(studentRow(page, "Cy Osei")).toContainText("1 Jan 2099");
    expect(grades()).toEqual([null, null, null]);
  });

  await test.step("mark", async () => {
    await app.openTab(page, "Grading");
    await mark(page, "Cy Osei", "1");
    await mark(page, "Bo Lind", "2");
    await mark(page, "Ada Byron", "3");
  });

  await test.step("feedback and grades, but not before a student's own deadline", async () => {
    await expect.poll(grades, SLOW).toEqual([110, 90, null]);
    await expect
      .poll(() => lms.seenBy(tides, bo).files[0]?.text ?? "")
      .toContain("10% of the mark");
    await ada.getByRole("link", { name: "Your assignments" }).click();
    await expect(own.lineOf(ada, "tides")).toContainText("11 / 11");
  });

  await test.step("the extension ends, and the solutions come out", async () => {
    await openSchedule(page, "tides");
    lms.extend(tides, cy, nextSecond());
    await collectNow(page);
    await expect.poll(grades, SLOW).toEqual([110, 90, 90]);
    await expectHappened(page, /Released (the )?solutions/);
    await ada.reload();
    const [source] = await unzip(await app.downloadFrom(ada, "Solutions to tides"));
    expect(Buffer.from(source?.bytes ?? []).toString()).toContain("raises a bulge");
  });

  await test.step("a moved date lifts the penalty, and the grade is posted again by hand", async () => {
    await app.button(page, "Switch off").click();
    await expect(app.button(page, "Switch on")).toBeVisible();
    await openDeadlines(page, "tides");
    await changeRules(page, { Due: "2099-01-01T12:00" }, "1 total");
    await app.openTab(page, "Assignments");
    await fetchFromLms(page, lms, "2 unchanged");
    await postGrades(page, 1);
    expect(grades()).toEqual([110, 100, 90]);
    expect(lms.seenBy(tides, bo).files).toHaveLength(1);
  });
}

export const wholeTerm =
  (start: () => Promise<FakeLms>) =>
  async ({ page, browser }: { page: Page; browser: Browser }) => {
    const lms = await start();
    await runTerm(page, browser, lms).finally(lms.close);
  };
