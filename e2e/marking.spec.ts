import { type Browser, expect, type Page } from "@playwright/test";
import { parse } from "csv-parse/sync";
import { addAfter, prose, solve, write } from "@/testing/nbgrader";
import { expectAccessible, expectAccessibleInBoth } from "./support/accessible";
import { deskOf } from "./support/desk";
import * as app from "./support/steps";
import { test } from "./support/test";
import { handedIn, SOURCE } from "./support/tides";

const { button } = app;

const answering = (why: string) => handedIn(solve, write("why", why));

const COURSE = "An evening's marking";

const CLASS = {
  "ana.ipynb": handedIn(solve, addAfter("why", prose("more", "A bulge on each side."))),
  "ben.ipynb": answering("The Moon pulls the water."),
  "cai.ipynb": answering("The Sun makes the second."),
  "dev.ipynb": answering("The wind turns twice."),
  "eli.ipynb": answering("Gravity."),
  "fay.ipynb": answering("  Gravity.\n"),
  "gus.ipynb": answering("Gravity."),
};

async function setUp(page: Page, browser: Browser): Promise<Page> {
  await app.createCourse(page, COURSE);
  await app.addAssignment(page, SOURCE);
  await button(page, "Import submissions").click();
  await app.chooseFiles(page, CLASS);
  await app.confirmImport(page, "Import 7 submissions");
  const second = await app.inviteMarker(browser, page, COURSE, "Tara Quill");
  await app.expectAutograded(second, 7);
  await expect(button(second, /Import submissions|Release feedback|Export to Moodle/)).toHaveCount(
    0,
  );
  return second;
}

test("two markers mark a class from the keyboard, and lose nothing", async ({ page, browser }) => {
  const second = await setUp(page, browser);
  const grading = second.url().replace(/assignments$/, "grading");
  const orla = deskOf(page);
  let tara = deskOf(second);

  await test.step("one question across the class, with a rubric made on the way", async () => {
    await page.goto(grading);
    await orla.expectAt("ana");
    await orla.press("q");
    await expect(orla.notebook).toContainText("A bulge on each side.");
    await expect(orla.notebook).not.toContainText("def mean");
    await expect(page.getByText("The Moon raises a bulge on each side.")).toBeVisible();
    await orla.press("w");
    await expect(orla.notebook).toContainText("def mean");
    await orla.press("w", "f", "Enter");

    await orla.expectAt("ben");
    await orla.press("r");
    await orla.type("-1,5\nMisses the far bulge\n");
    await expect(orla.points("why")).toHaveValue("1.5");
    await orla.press("c");
    await orla.type("Tides go as $1/r^3$.");
    await orla.press("Escape");
    await app.expectSaved(page);
    await page.reload();
    await orla.expectAt("ben");
    await expect(page.getByRole("checkbox", { name: /Misses the far bulge/ })).toBeChecked();
    await expect(orla.comment("why")).toHaveValue("Tides go as $1/r^3$.");
  });

  await test.step("a second marker gets other answers, and marks a group once", async () => {
    await second.goto(`${grading}?question=why`);
    await tara.expectAt("eli");
    await expect(second.getByText("3 alike")).toBeVisible();
    await tara.press("1", "g");
    await expect(button(app.dialog(second), /^Give/)).toBeFocused();
    await tara.press("Enter");
    await expect(second.getByText("5 of 7 marked")).toBeVisible();
    await tara.press("Escape");
  });

  await test.step("a wrong number is refused in place, and a wrong key is undone", async () => {
    const claims: string[] = [];
    page.on("response", (response) => claims.push(response.request().postData() ?? ""));
    await orla.press("u");
    await orla.expectAt("cai");
    await orla.press("m");
    await orla.type("30");
    await orla.press("Tab");
    await orla.type("Not the Sun.");
    await orla.press("Control+Enter");
    await expect(page.getByText("Give between 0 and 3.")).toBeVisible();
    await expect(orla.points("why")).toBeFocused();
    await expect(orla.status).toHaveText("1 mark not saved");
    await orla.type("0,5");
    await orla.press("Escape", "f", "n", "Control+z");
    await orla.expectAt("cai");
    await expect(orla.points("why")).toHaveValue("0,5");
    await orla.press("!", "n");
    await orla.expectAt("dev");
    await app.expectSaved(page);
    // After those quick moves back and forth, the answer that she holds is the one shown.
    const shown = () => `"shownId":"${new URL(page.url()).searchParams.get("submission")}"`;
    await expect
      .poll(() => claims.findLast((sent) => sent.includes("shownId"))?.includes(shown()))
      .toBe(true);
  });

  await test.step("text typed offline outlives the page, and a clash is shown side by side", async () => {
    await tara.press("p");
    await tara.expectAt("dev");
    await expect(second.getByText("Administrator has this open too.")).toBeVisible();
    const [context, place] = [second.context(), second.url()];
    await context.setOffline(true);
    await tara.press("1", "c");
    await tara.type("The wind is not so regular.");
    await expect(second.getByText("The server cannot be reached. Trying again")).toBeVisible();
    await second.close();

    await orla.press("z", "c");
    await orla.type("See lecture 4.");
    await orla.press("Escape");
    await app.expectSaved(page);

    await context.setOffline(false);
    tara = deskOf(await context.newPage());
    await tara.page.goto(place);
    const side = (name: string) => tara.page.getByRole("region", { name, exact: true });
    await expect(side("Yours")).toContainText(/1\.5.*far bulge.*The wind is not so regular\./s);
    await expect(side("Administrator")).toContainText(/0.*See lecture 4\./s);
    await expectAccessibleInBoth(tara.page);
    await tara.press("n", "s");
    await tara.expectAt("dev");
    await tara.press("b");
    await app.expectSaved(tara.page);
    await expect(tara.comment("why")).toHaveValue("See lecture 4.\n\nThe wind is not so regular.");
  });

  await test.step("a dropped connection holds nobody up, and a line takes a comment", async () => {
    await orla.press("j");
    await expect(orla.notebook).toContainText("def mean");
    await orla.press("l");
    await orla.type("2\nOne division is enough.");
    await orla.press("Escape");
    await expect(orla.notebook.locator("[data-noted]")).toContainText("return math.fsum");
    await app.expectSaved(page);
    await page.context().setOffline(true);
    await orla.type("1\n");
    await orla.expectAt("eli");
    await expect(orla.status).toHaveText("1 mark not saved");
    await page.context().setOffline(false);
    await app.expectSaved(page);
    for (const student of ["eli", "fay", "gus", "ana", "ben", "cai"]) {
      await orla.expectAt(student);
      await orla.press("f", "Enter");
    }
    await expect(page.getByText("Nothing else is left to mark here.")).toBeVisible();
    await expect(page.getByText("7 of 7 marked")).toBeVisible();
  });

  await test.step("the history says who changed what, and the keys can be turned off", async () => {
    await tara.press("h");
    await expect(app.dialog(tara.page)).toContainText(/Tara Quill.*Administrator.*See lecture 4/s);
    await tara.press("Escape", "?");
    await expectAccessible(tara.page);
    await tara.press("Tab", "Space", "Escape", "f", "n");
    await tara.expectAt("dev");
    await expect(tara.points("why")).toHaveValue("1.5");
  });

  await app.expectSaved(page);
  await app.openTab(page, "Students");
  const csv = await app.downloaded(page, () =>
    app.pickFromMenu(page, "Export CSV", "With a column for each question"),
  );
  const rows = parse(csv, { bom: true, columns: true });
  expect(rows.map((row) => [row.Name, row["tides: why"], row.tides].join(" "))).toEqual([
    "ana 3 11",
    "ben 1.5 9.5",
    "cai 0.5 8.5",
    "dev 1.5 9.5",
    "eli 1.5 9.5",
    "fay 1.5 9.5",
    "gus 1.5 9.5",
  ]);
});
