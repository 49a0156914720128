import { type Browser, expect, type Page } from "@playwright/test";
import { asking, EXAMPLE_QUIZ, quizText } from "@/testing/quiz";
import { expectAccessibleInBoth } from "../support/accessible";
import * as app from "../support/steps";

const { button, dialog } = app;

const ESSAY = "The Moon raises two bulges, as a<b.";

const question = (page: Page, text: string) =>
  page.getByRole("group", { name: /^Question/ }).filter({ hasText: text });

async function upload(page: Page) {
  await app.createCourse(page, "A quiz");
  await button(page, "New assignment").click();
  await app.chooseFiles(page, { "tides.md": quizText(asking("Which?", "This"), "### Why?") });
  await expect(dialog(page).getByRole("list", { name: "Problems in the source" })).toHaveText(
    /line 3: This question has no right choice.*line 6: This question has nothing to answer/,
  );
  await button(dialog(page), "Close").click();
  await app.addAssignment(page, EXAMPLE_QUIZ);
  await button(page, "Open tides").click();
  await button(page, "Open the quiz").click();
  await expect(app.stage(page, "Quiz")).toContainText("Open, 0 started");
}

async function answer(ada: Page) {
  await ada.getByRole("link", { name: "Start the quiz tides" }).click();
  await expect(ada.getByRole("img", { name: /water level/ })).toBeVisible();
  await ada.getByRole("radio", { name: "4 m" }).check();
  await ada.getByRole("radio", { name: "[3.0, 5.0]" }).focus();
  await ada.keyboard.press("Space");
  await app.expectSaved(ada);
  const order = await ada.locator("fieldset label").allTextContents();

  await ada.context().setOffline(true);
  await question(ada, "two high tides").getByRole("textbox").fill(ESSAY);
  await expect(ada.getByRole("status", { name: "Saving" })).toContainText("Not saved");
  await ada.context().setOffline(false);
  await app.expectSaved(ada);
  const response = await ada.reload();
  expect(await response?.text()).not.toMatch(/\[x\]|ticked|The Moon pulls/);
  await expect(ada.getByRole("radio", { name: "4 m" })).toBeChecked();
  await expect(ada.getByRole("textbox")).toHaveValue(ESSAY);
  expect(await ada.locator("fieldset label").allTextContents()).toEqual(order);
  await expect(ada.getByText("3 of 6 answered")).toBeVisible();
  await expectAccessibleInBoth(ada);

  await button(ada, "Hand in").click();
  await expect(dialog(ada)).toContainText("3 questions unanswered");
  await button(dialog(ada), "Hand in").click();
  await expect(ada.getByText("Your answers to 3 of 6 questions were received")).toBeVisible();
  await ada.getByRole("link", { name: "Your assignments" }).click();
  await expect(ada.getByText("Feedback is not released yet")).toBeVisible();
}

async function print(page: Page, student: Page) {
  await button(page, "Print").click();
  const opening = page.waitForEvent("popup");
  await button(dialog(page), "Papers").click();
  const papers = await opening;
  await expect(papers.getByText(/^Paper 1-\d$/)).toHaveCount(4);
  await expect(papers.locator(".katex").first()).toBeVisible();
  expect((await student.request.get(papers.url())).status()).toBe(404);
  await papers.close();
  await button(dialog(page), "Close").click();
}

export async function quizJourney({ page, browser }: { page: Page; browser: Browser }) {
  await upload(page);
  await app.openTab(page, "Students");
  await button(page, "Import roster").click();
  await app.chooseFiles(page, { "roster.csv": "name,email\nAda Quiz,ada.quiz@example.edu\n" });
  await app.confirmImport(page, "Import");
  const { page: ada } = await app.inviteStudent(browser, page, "Ada Quiz");
  await answer(ada);

  await app.openTab(page, "Grading");
  await expect(page.getByRole("region", { name: "Quiz" })).toContainText(ESSAY);
  await page.getByLabel("Points for Q3").fill("2.5");
  await app.expectSaved(page);
  await app.openTab(page, "Assignments");
  await print(page, ada);
  await button(page, "Close tides").click();
  await button(page, "Close the quiz").click();
  await app.releaseFeedback(page);

  await ada.reload();
  await expect(ada.getByText("3.5 / 10")).toBeVisible();
  await ada.getByRole("link", { name: "Read feedback" }).click();
  const choice = (text: string) => ada.getByRole("listitem").filter({ hasText: text });
  await expect(choice("4 m")).toContainText("Chosen, right");
  await expect(choice("[3.0, 5.0]")).toContainText("Chosen, wrong");
  await expect(choice("[5.0, 3.0]")).toContainText("Right, not chosen");
  await expect(ada.getByRole("img", { name: /water level/ })).toBeVisible();
  await expectAccessibleInBoth(ada);
}
