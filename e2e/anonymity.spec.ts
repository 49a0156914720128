import { globSync } from "node:fs";
import { type APIResponse, expect, type Page } from "@playwright/test";
import {
  cluesTo,
  foundIn,
  SECRET_CLASS,
  SECRET_ROSTER,
  SIGNED_SOURCE,
  signedBy,
} from "@/testing/secret-class";
import { unzip } from "@/testing/zip";
import { expectAccessibleInBoth } from "./support/accessible";
import * as app from "./support/steps";
import { test } from "./support/test";

const { button, dialog } = app;
const [ZORVINA, THADDIX] = SECRET_CLASS;

/** Every page and route of a course, so that a new one is tried too. */
const addressesFor = (values: Record<string, string>) =>
  globSync("{courses,admin,api/v1}/**/{page.tsx,route.ts}", { cwd: "app" }).map((file) =>
    file.replace(/\/[^/]+$/, "").replace(/\[(\w+)\]/g, (slot, name) => {
      if (!values[name]) throw new Error(`This test has no value for ${slot}.`);
      return values[name];
    }),
  );

/** A page's text includes the data that React is sent. */
async function textOf(response: APIResponse): Promise<string> {
  const headers = response.headers();
  const body = await response.body();
  const files = headers["content-type"] === "application/zip" ? await unzip(body) : [];
  const content = files.length > 0 ? files.flatMap(({ path, bytes }) => [path, bytes]) : [body];
  return [headers["content-disposition"], ...content].join("\n");
}

async function setUp(page: Page) {
  await app.createCourse(page, "Behind the veil");
  await app.addAssignment(page, SIGNED_SOURCE);
  await app.openTab(page, "Students");
  await button(page, "Import roster").click();
  await app.chooseFiles(page, { "roster.csv": SECRET_ROSTER });
  await app.confirmImport(page, "Import");
  await app.openTab(page, "Assignments");
  await button(page, "Import submissions").click();
  const work = [ZORVINA, THADDIX].map((who) => [
    `${who.username}.ipynb`,
    signedBy({ ...who, file: "hw" }),
  ]);
  await app.chooseFiles(page, Object.fromEntries(work));
  await app.confirmImport(page, "Import 2 submissions");
  await button(page, "Settings").click();
  await page.getByLabel("Mark anonymously").check();
  await button(dialog(page), "Save").click();
  await expect(
    page.getByRole("region", { name: "hw" }).getByText("Anonymous", { exact: true }),
  ).toBeVisible();
  await app.expectAutograded(page, 2);
}

test("a marker cannot tell whose work is whose, and an instructor asks on the record", async ({
  page,
  browser,
}) => {
  await setUp(page);
  const home = page.url().replace(/\/assignments$/, "");
  const close = () => button(dialog(page), "Close").click();

  await app.openTab(page, "Submissions");
  const links = page.getByRole("region", { name: "Submissions" }).getByRole("link");
  await expect(links).toHaveCount(2);
  const aliases = await links.allTextContents();
  await button(page, "Look up a student").click();
  await page.getByLabel("Name, email or username").fill("zorv");
  await expect(button(page, `Look up ${ZORVINA.name}`)).toBeVisible();
  await page.keyboard.press("Enter");
  const alias = (await dialog(page).locator("b").textContent()) ?? "";
  expect(aliases).toContain(alias);
  const hers = await page.getByRole("link", { name: "Open their work" }).getAttribute("href");
  const { searchParams } = new URL(hers ?? "", home);
  await expectAccessibleInBoth(page);
  await close();

  await app.pickFromMenu(
    page,
    `Actions for ${aliases.find((each) => each !== alias)}`,
    "Look up the author",
  );
  await button(dialog(page), "Show who it is").click();
  await expect(dialog(page)).toContainText(THADDIX.name);
  await expectAccessibleInBoth(page);
  await close();

  await app.openTab(page, "Students");
  await expect(page.getByRole("cell", { name: "Withheld" })).toHaveCount(SECRET_CLASS.length);
  await page.getByRole("link", { name: ZORVINA.name }).click();
  await button(page, "Look up, on the record").click();
  await expect(page.getByText(`${ZORVINA.name} is ${alias}.`)).toBeVisible();
  await expectAccessibleInBoth(page);
  const ids = {
    courseId: home.split("/").at(-1) ?? "",
    assignmentId: searchParams.get("assignment") ?? "",
    submissionId: searchParams.get("submission") ?? "",
    enrolmentId: page.url().split("/").at(-1) ?? "",
  };

  await test.step("no page or route that a marker opens holds a person and work", async () => {
    const marker = await app.inviteMarker(browser, page, "Behind the veil", "Vera Marker");
    const query = `assignment=${ids.assignmentId}&question=peak-test&questionId=peak-test`;
    // A page echoes its address, so only those that need a submission's id are given it.
    const pair = `&a=${ids.submissionId}&b=${ids.submissionId}`;
    const named: string[] = [];
    for (const address of addressesFor({ ...ids, which: "source", part: "report" })) {
      const more = address.includes("/similarity") ? pair : "";
      const response = await marker.request.get(`${address}?${query}${more}`);
      expect(response.status(), address).toBeLessThan(500);
      const text = await textOf(response);
      const isNamed = foundIn(text, SECRET_CLASS.flatMap(cluesTo)).length > 0;
      if (isNamed)
        named.push(
          address
            .replace(/.*[\da-f-]{36}(?=\/(?:stu|grade|dead))/, "")
            .replace(ids.enrolmentId, "ID"),
        );
      // The bytes of an original are as they were handed in.
      if (address.endsWith("/original"))
        expect(response.headers()["content-disposition"]).toContain(`"hw ${alias}.ipynb"`);
      else if (isNamed) expect(foundIn(text, [ids.submissionId, ...aliases]), address).toEqual([]);
    }
    expect(named.sort()).toEqual([
      ...["/deadlines", "/deadlines"],
      ...["/gradebook", "/gradebook.csv", "/gradebook/packed", "/students", "/students/ID"],
      `api/v1/submissions/${ids.submissionId}/original`,
    ]);
    await app.openTab(marker, "Submissions");
    await expect(marker.getByRole("link", { name: alias })).toBeVisible();
    await expect(button(marker, "Look up a student")).toHaveCount(0);
  });

  await test.step("ending it asks first, and all of it is on the record", async () => {
    await app.openTab(page, "Assignments");
    await button(page, "Settings").click();
    await page.getByLabel("Mark anonymously").uncheck();
    await button(dialog(page), "Save").click();
    await expect(button(page, "Show names")).toBeVisible();
    await expectAccessibleInBoth(page);
    await button(page, "Show names").click();
    await expect(dialog(page)).toHaveCount(0);
    await app.pickFromMenu(page, "More for hw", "Record of look-ups");
    await expect(dialog(page).locator("tbody tr")).toContainText([
      ...["marking off", ZORVINA.name, THADDIX.name, ZORVINA.name, "marking on"],
    ]);
    await expectAccessibleInBoth(page);
    await close();
    await app.openTab(page, "Submissions");
    await expect(app.rowOf(page, ZORVINA.name)).toBeVisible();
  });
});
