import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { expect } from "@playwright/test";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { answerCell, notebookOf, solution, solve, testCell, write } from "@/testing/nbgrader";
import { zipOf } from "@/testing/zip";
import { xlsxOf } from "@/testing/zip-xlsx";
import * as app from "./support/steps";
import { test } from "./support/test";
import { handedIn, SOURCE } from "./support/tides";

const { button, dialog, rowOf, stage } = app;

test("a whole nbgrader course folder moves in, and a long run can be cancelled and retried", async ({
  page,
}, info) => {
  const folder = info.outputPath("oceans");
  const files = {
    "nbgrader_config.py":
      'c.CourseDirectory.course_id = "oceans"\nc.Exchange.root = "/srv"\nsetup()\n',
    "source/tides/tides.ipynb": SOURCE["tides.ipynb"],
    "submitted/uma/tides/tides.ipynb": handedIn(solve, write("peak", "while True: pass")),
    "submitted/uma/tides/timestamp.txt": "2026-03-03 12:30:00.000000 UTC",
  };
  for (const [path, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), text);
  }
  await app.createCourse(page, "Moving in");
  await button(page, "New assignment").click();
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Choose a folder").click();
  await (await chooser).setFiles(folder);
  await expect(dialog(page)).toContainText("5 questions, 11 marks · 1 new submission");
  await expect(dialog(page)).toContainText("nbgrader_config.py, line 3: This is not understood");
  await expect(dialog(page)).toContainText("Not needed from nbgrader_config.py: Exchange.root.");
  await app.confirmImport(page, "Add to the course");

  await button(page, "Cancel").click();
  await button(page, "Settings").click();
  await page.getByLabel("Due").fill("2026-03-03T12:00");
  await page.getByLabel("Seconds a cell").fill("0");
  await button(page, "Save").click();
  await expect(dialog(page).getByRole("alert")).toContainText("from 1 to 3600");
  await page.getByLabel("Seconds a cell").fill("4");
  await button(page, "Save").click();
  await expect(page.getByText("Due 3 Mar 2026, 12:00")).toBeVisible();
  await expect(stage(page, "Autograded")).toContainText("0 of 1");
  await button(page, "Autograde").click();
  await app.expectAutograded(page, 1);
  await app.openTab(page, "Submissions");
  await expect(rowOf(page, "uma").getByRole("cell")).toContainText(["1 Late", "2", "0", "4", "6"]);
});

test("a source's problems are listed together, and only errors refuse it", async ({ page }) => {
  await app.createCourse(page, "Faulty sources");
  await button(page, "New assignment").click();
  await app.chooseFiles(page, { "notes.ipynb": "<!doctype html><title>Sign in</title>" });
  await expect(dialog(page)).toContainText("Refused");
  await expect(button(page, "Add to the course")).toBeDisabled();
  await button(page, "Cancel").click();

  const shaky = writeIpynb(
    notebookOf([
      answerCell("x", solution("x = 1")),
      testCell("free", 0, "assert x"),
      testCell("wrong", 1, "assert x == 2"),
    ]),
  );
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "shaky.ipynb"));
    return transfer;
  }, shaky);
  await page.getByRole("main").dispatchEvent("drop", { dataTransfer });
  await app.confirmImport(page, "Add to the course");
  const problems = page.getByRole("list", { name: "Problems in the source" }).getByRole("listitem");
  await expect(problems).toContainText(["shaky.ipynb, cell 2", "shaky.ipynb, cell 3"], {
    timeout: 120_000,
  });
  await button(page, "Generate").click();
  await expect(stage(page, "Released")).toContainText("Generated");
});

test("staff fix what an import cannot match, and a bad zip imports nothing", async ({ page }) => {
  await app.createCourse(page, "Loose ends");
  await app.addAssignment(page, SOURCE);
  await app.openTab(page, "Students");
  await button(page, "Import roster").click();
  const roster = [
    ["Name", "Email"],
    ["Zoë Núñez", "zoe@example.edu"],
    ["<b>Yan</b> Li", "yan@example.edu"],
    ["No Address", ""],
  ];
  await app.chooseFiles(page, { "class.xlsx": xlsxOf({ Class: roster }) });
  await expect(dialog(page)).toContainText("1 refused");
  await app.confirmImport(page, "Import");

  await app.openTab(page, "Submissions");
  await button(page, "Import submissions").click();
  await app.chooseFiles(page, {
    "bad.zip": zipOf({ "zoe.ipynb": handedIn(solve), "../yan.ipynb": "" }),
  });
  await expect(dialog(page).getByRole("alert")).toContainText("../yan.ipynb");
  await expect(button(dialog(page), "Import")).toBeDisabled();
  await button(page, "Remove bad.zip").click();
  await app.chooseFiles(page, {
    "work.zip": zipOf({ "zoe.ipynb": handedIn(solve), "Untitled3.ipynb": handedIn() }),
  });
  await expect(rowOf(dialog(page), "Untitled3")).toContainText("Not matched");
  const chooser = page.getByLabel("Student for Untitled3.ipynb");
  await chooser.focus();
  await chooser.selectOption({ label: "<b>Yan</b> Li, yan@example.edu" });
  await app.confirmImport(page, "Import 2 submissions");

  const names = page.getByRole("rowheader").getByRole("link");
  await expect(rowOf(page, "Zoë").getByRole("cell").nth(8)).toHaveText("7", { timeout: 120_000 });
  await expect(rowOf(page, "Yan").getByRole("cell").nth(8)).toHaveText("4", { timeout: 120_000 });
  await button(page, "Auto").click();
  await button(page, "Auto").click();
  await expect(names).toHaveText(["Zoë Núñez", "<b>Yan</b> Li"]);
  await page.getByLabel("Search students").fill("nunez");
  await expect(names).toHaveText(["Zoë Núñez"]);
  await page.getByLabel("Show", { exact: true }).selectOption("needs_marking");
  await expect(names).toHaveText(["Zoë Núñez"]);
});
