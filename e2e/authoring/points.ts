import { expect, type Page } from "@playwright/test";
import { answered } from "@/testing/course-files";
import { BUS, BUS_TEXT, BUS_WORK } from "@/testing/headings";
import { write } from "@/testing/nbgrader";
import { unzip } from "@/testing/zip";
import { expectAccessibleInBoth } from "../support/accessible";
import { deskOf } from "../support/desk";
import * as app from "../support/steps";

const { button, dialog } = app;

export async function markByHeadings({ page }: { page: Page }) {
  await app.createCourse(page, "Headings alone");
  await app.addAssignment(page, { "bus.ipynb": BUS_TEXT });
  await button(page, "Import submissions").click();
  const raised = write("part-1", "## Part 1 (40 points)");
  await app.chooseFiles(page, { "ada.ipynb": answered(BUS, ...BUS_WORK, raised) });
  await app.confirmImport(page, "Import 1 submission");

  await page.getByRole("link", { name: "bus", exact: true }).click();
  const table = page.getByRole("region", { name: "Points" });
  await expect(table.getByRole("rowheader")).toContainText([
    ...["Part 1", "Part 2Subtotal", "The outlier", "Advice", "Total"],
  ]);
  await expect(page.getByText("Out of 10 points, with 1 more as extra credit")).toBeVisible();
  await expect(page.getByText("Headings and questions agree.")).toBeVisible();
  expect(String(await app.downloadFrom(page, "CSV"))).toContain("total,10,1,11,0,10,10");
  expect(String(await app.downloadFrom(page, "Markdown"))).toContain("| Part 2 (subtotal) |");
  await expectAccessibleInBoth(page);

  await app.openTab(page, "Assignments");
  await app.expectAutograded(page, 1);
  await app.openTab(page, "Grading");
  const url = new URL(page.url());
  url.searchParams.set("question", "Part 1");
  await page.goto(url.href);
  const desk = deskOf(page);
  await expect(desk.notebook).toContainText("Mean 5.17");
  await expect(desk.notebook).toContainText("had its points changed, to no effect");
  await expect(desk.notebook).not.toContainText("Quote the median.");
  await desk.points("Part 1").fill("3.5");
  await app.expectSaved(page);

  await app.pickFromMenu(page, "More for this submission", "Download artefacts");
  await expectAccessibleInBoth(page);
  const json = dialog(page).getByRole("link", { name: "JSON result" });
  const saved = String(await app.downloaded(page, () => json.click()));
  expect(JSON.parse(saved)).toMatchObject({
    max_total_score: 10,
    test_case_results: [{ points: 3.5 }, { points: null }, { points: null }],
    markbook: { student: "ada", total: null },
  });
  await button(dialog(page), "Close").click();

  await app.openTab(page, "Submissions");
  await app.pickFromMenu(page, "Actions for ada", "Download artefacts");
  expect(await unzip(await app.downloadFrom(page, "All as a zip"))).toHaveLength(5);
  await button(dialog(page), "Close").click();

  await app.openTab(page, "Assignments");
  const zip = await app.downloaded(page, () =>
    app.pickFromMenu(page, "More for bus", "Download everyone's artefacts"),
  );
  const files = new Map((await unzip(zip)).map(({ path, bytes }) => [path, Buffer.from(bytes)]));
  expect([files.size, String(files.get("ada-graded-result.json"))]).toEqual([6, saved]);
}
