import { createHash } from "node:crypto";
import { type Browser, type BrowserContextOptions, expect, type Page } from "@playwright/test";
import { COUNTING_NAMES } from "@/components/deadlines/words";
import { answered, ESSAY_SOURCE, essay } from "@/testing/course-files";
import { solve, TIDES } from "@/testing/nbgrader";
import { zipOf } from "@/testing/zip";
import { expectAccessible, expectAccessibleInBoth } from "../support/accessible";
import * as app from "../support/steps";
import { test } from "../support/test";
import { changeRules, grantExtension, openDeadlines } from "./deadlines-steps";
import * as own from "./student-steps";

const { button } = app;

const ABROAD = { timezoneId: "America/Los_Angeles", viewport: { width: 390, height: 844 } };

/** The same student, at the same address, in another kind of browser. */
async function elsewhere(browser: Browser, student: Page, options: BrowserContextOptions) {
  const storageState = await student.context().storageState();
  const page = await app.visitor(browser, { ...options, storageState });
  const faults: string[] = [];
  page.on("pageerror", ({ message }) => faults.push(message));
  await page.goto(student.url());
  return { page, faults };
}

async function setUp(page: Page, browser: Browser) {
  await app.createCourse(page, "Hand in hand");
  await app.addAssignment(page, ESSAY_SOURCE);
  await own.publish(page);
  await openDeadlines(page, "hw");
  await changeRules(page, {
    Due: "2020-01-31T17:00",
    "Attempt that counts": COUNTING_NAMES.chosen,
    "Late work": "Loses a percentage",
    "Cap, in percent": "30",
  });
  return own.addStudent(browser, page, "Noor Haddad");
}

export async function handInOnAPhone({ page, browser }: { page: Page; browser: Browser }) {
  const atHome = await setUp(page, browser);
  const { page: noor, faults } = await elsewhere(browser, atHome, ABROAD);
  const card = own.handInCard(noor);

  await test.step("the deadline is on the student's own clock", async () => {
    await expect(own.lineOf(noor, "hw")).toContainText("MissingDue 31 Jan 2020, 09:00");
    await expect(noor.getByText("Times are in America/Los Angeles")).toBeVisible();
    const plain = await elsewhere(browser, atHome, { ...ABROAD, javaScriptEnabled: false });
    await expect(own.lineOf(plain.page, "hw")).toContainText("Due 31 Jan 2020, 17:00");
    await expect(plain.page.getByText("Times are in Europe/London")).toBeVisible();
  });

  await test.step("what is amiss is told before anything is handed in", async () => {
    await own.openAssignment(noor, "hw");
    await expect(card).toContainText("Being late costs 30% of your mark.");
    await own.dropFiles(noor, { "hw.ipynb": await own.downloadRelease(noor) });
    await expect(card).toContainText("hw.ipynb is as you downloaded it");
    await own.dropFiles(noor, { "hw.ipynb": "{" });
    await expect(card.getByRole("alert")).toContainText("hw.ipynb");
    await expect(button(card, "Hand in")).toBeDisabled();
    await own.dropFiles(noor, { "hw.ipynb": answered(TIDES, solve) });
    await expect(card).toContainText("does not look like this assignment's notebook");
    await expectAccessibleInBoth(noor);
    await button(card, "Remove hw.ipynb").click();
  });

  await test.step("a lost reply still gives one receipt, with the file's hash", async () => {
    await noor.route(
      "**/hand-in?*",
      async (route) => {
        await route.fetch();
        await route.abort();
      },
      { times: 1 },
    );
    const first = essay("Two bulges.");
    const sha256 = createHash("sha256").update(first).digest("hex");
    const receipt = await own.handIn(noor, { "hw.ipynb": first });
    await expect(receipt).toContainText(/Attempt 1 was already received.* days late/);
    await expect(receipt).toContainText(sha256);
    await expect(noor.getByText("Handed in late")).toBeVisible();
    const saved = await app.downloaded(noor, () => receipt.getByRole("link").click());
    expect(saved.toString()).toContain(`\n${sha256}  hw.ipynb\n`);
    expect((await app.downloadFrom(noor, "Download attempt 1")).toString()).toBe(first);
    await own.dropFiles(noor, { "hw.ipynb": first });
    await expect(card).toContainText("identical to attempt 1");
    await button(card, "Remove hw.ipynb").click();
  });

  await test.step("an extension is news, and lets them choose between attempts", async () => {
    await openDeadlines(page, "hw");
    await grantExtension(page, "Noor Haddad", "2099-01-31T17:00");
    await noor.getByRole("link", { name: "Your assignments" }).click();
    const line = own.lineOf(noor, "hw");
    await expect(line).toContainText("You have an extension. The class's due time is 31 Jan 2020");
    await expect(line).toContainText(
      "Your due time has moved from 31 Jan 2020, 09:00 to 31 Jan 2099",
    );
    await expectAccessibleInBoth(noor);
    await button(line, "Dismiss the news of hw").click();
    await expect(line).not.toContainText("has moved");

    await own.openAssignment(noor, "hw");
    const zipped = zipOf({ "work/hw.ipynb": essay("Two bulges, on opposite sides.") });
    await expect(await own.handIn(noor, { "work.zip": zipped })).toContainText("Attempt 2");
    const attempt = (name: string) => noor.getByRole("listitem", { name, exact: true });
    await expect(attempt("Attempt 2")).toContainText("Counts");
    await button(noor, "Make this count: attempt 1").click();
    await expect(attempt("Attempt 1")).toContainText("Counts");
    await expect(
      noor.getByRole("region", { name: "Activity" }).getByRole("listitem"),
    ).toContainText([
      ...["chosen to count", "Attempt 2 handed in", "Extension granted", "Attempt 1", "Downloaded"],
    ]);
    await expectAccessible(noor);
  });

  await test.step("a script hands in with one request", async () => {
    const [enrolmentId, , assignmentId] = noor.url().split("/").slice(-3);
    const address = `api/v1/assignments/${assignmentId}/students/${enrolmentId}/hand-in`;
    const reply = await noor.request.put(`${address}?path=hw.ipynb`, { data: essay("By script.") });
    expect(await reply.json()).toMatchObject({ receipt: { number: 3 }, late: null, warnings: [] });
  });
  expect(faults).toEqual([]);
}
