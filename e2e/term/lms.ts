import { expect, type Page } from "@playwright/test";
import { startCanvas } from "@/testing/lms/canvas";
import { startMoodle } from "@/testing/lms/moodle";
import { expectAccessible } from "../support/accessible";
import * as app from "../support/steps";
import { SOURCE } from "../support/tides";
import * as steps from "./lms-steps";

const { button, dialog } = app;
const COURSE = "Joined up";

async function setUp(page: Page) {
  await app.createCourse(page, COURSE);
  await app.addAssignment(page, SOURCE);
  await app.openTab(page, "Students");
  await button(page, "Import roster").click();
  await app.chooseFiles(page, { "roster.csv": "name,email\nInes Varga,iv@home.example\n" });
  await app.confirmImport(page, "Import");
  await steps.openLmsPage(page, COURSE);
}

export async function lmsJourney({ page }: { page: Page }) {
  const [moodle, canvas] = await Promise.all([startMoodle(), startCanvas()]);
  try {
    moodle.enrol({ name: "Ada Byron", email: "ada@example.edu", section: "Lab A" });
    const ines = moodle.enrol({ name: "Ines Varga", email: "ines@example.edu" });
    const tides = moodle.addAssignment({ name: "Week 1: Tides", dueAt: new Date("2099-05-10") });
    moodle.extend(tides, ines, new Date("2099-05-14T12:00Z"));
    await steps.allowSite(page, moodle);
    await steps.allowSite(page, canvas);
    await expectAccessible(page);
    await setUp(page);

    const { username, password } = moodle.loginOf(moodle.teacherId);
    await page
      .getByLabel("Site", { exact: true })
      .selectOption({ label: `Moodle at ${moodle.url}` });
    await page.getByLabel("Connect with").selectOption("login");
    await page.getByLabel("Username").fill(username);
    await page.getByLabel("Password").fill(password);
    await button(page, "Connect").click();
    await steps.chooseLmsCourse(page, moodle);
    await steps.linkAssignment(page, "tides", tides);
    await button(page, "Sync…").click();
    await expect(app.rowOf(dialog(page), "Ines Varga")).toContainText("only the name is alike");
    await expectAccessible(page);
    await steps.confirmSync(page);

    await button(page, "Place Ines Varga").click();
    await page.getByLabel("Belongs to").selectOption({ label: "Ines Varga (iv@home.example)" });
    await button(dialog(page), "Save").click();
    await expect(page.getByText("2 students linked.")).toBeVisible();
    await steps.syncLms(page);
    await button(page, "Report").first().click();
    await expect(app.rowOf(dialog(page), "tides · Ines Varga")).toContainText(
      "Own dates: due 14 May 2099",
    );
    await button(dialog(page), "Close").click();

    await app.pickFromMenu(page, "Change the connection", "Disconnect");
    await button(dialog(page), "Disconnect").click();
    await steps.connectLms(page, canvas);
    await button(steps.linkOf(page, "tides"), "Create in Canvas").click();
    await page.getByLabel("It leads students to").selectOption("tool");
    await page.getByLabel("launch address").fill("https://hub.example.edu/lti/launch");
    await button(dialog(page), "Create").click();
    await button(dialog(page), "Done").click();
    await expect(steps.linkOf(page, "tides")).toContainText("follows Canvas's dates");

    const token = canvas.renewToken();
    await button(page, "Sync…").click();
    await expect(dialog(page).getByRole("alert")).toContainText("Replace the token");
    await button(dialog(page), "Cancel").click();
    await expect(page.getByText("Not working")).toBeVisible();
    await expectAccessible(page);
    await app.openTab(page, "Assignments");
    await page.getByRole("link", { name: "Open the LMS page" }).click();
    await button(page, "Replace the token").click();
    await dialog(page).getByLabel("Token", { exact: true }).fill(token);
    await button(dialog(page), "Replace").click();
    await expect(page.getByText("Connected", { exact: true })).toBeVisible();
    await expect(steps.linkOf(page, "tides")).toContainText("follows Canvas's dates");
    expect(await page.content()).not.toContain(token);
  } finally {
    await Promise.all([moodle.close(), canvas.close()]);
  }
}
