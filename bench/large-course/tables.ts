import assert from "node:assert/strict";
import type { Page } from "@playwright/test";
import { only } from "@/db/rows";
import { RERUN_LAB } from "./plan";
import { spreadOf, type Timings } from "./samples";
import { labOf, type SeededCourse } from "./seed";

const TABLE = "section:has(> table)";
/** 2,400 pixels a second at 60 frames: a brisk turn of the wheel. */
const PIXELS_A_FRAME = 40;

/** The time from each frame to the next while the table scrolls. None may show a gap. */
async function scrollFrames(page: Page): Promise<number[]> {
  const { frames, gaps } = await page.locator(TABLE).evaluate(async (table, step) => {
    table.scrollIntoView();
    const { left, bottom } = table.getBoundingClientRect();
    const frames: number[] = [];
    let gaps = 0;
    let last = await new Promise<number>(requestAnimationFrame);
    for (let frame = 0; frame < 140; frame++) {
      table.scrollTop += step;
      const now = await new Promise<number>(requestAnimationFrame);
      frames.push(now - last);
      last = now;
      if (!document.elementFromPoint(left + 20, bottom - 30)?.closest("tr")?.textContent) gaps++;
    }
    return { frames, gaps };
  }, PIXELS_A_FRAME);
  assert.equal(gaps, 0, "The table showed a gap while it scrolled.");
  return frames;
}

/** From each key until its result is painted, while names are typed and rubbed out. */
async function searchKeys(page: Page, names: string[]): Promise<number[]> {
  const search = page.getByRole("searchbox");
  const taken = await search.evaluateHandle((field) => {
    const times: number[] = [];
    field.addEventListener("keydown", ({ timeStamp }) =>
      requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - timeStamp))),
    );
    return times;
  });
  for (const name of names) {
    await search.pressSequentially(name, { delay: 60 });
    await page.locator("tbody tr:first-child", { hasText: name }).waitFor();
    for (const _ of name) await search.press("Backspace", { delay: 60 });
  }
  return taken.jsonValue();
}

export async function timeTables(page: Page, course: SeededCourse): Promise<Timings> {
  const timings: Timings = new Map();
  const { assignmentId } = labOf(course, RERUN_LAB);
  for (const tab of ["Submissions", "Students"]) {
    const path = `courses/${course.courseId}/${tab.toLowerCase()}?assignment=${assignmentId}`;
    await page.goto(path, { waitUntil: "networkidle" });
    timings.set(`${tab}, scrolling frame`, spreadOf(await scrollFrames(page)));
    const last = only(course.students.slice(-1)).name;
    timings.set(`${tab}, search key`, spreadOf(await searchKeys(page, [last])));
  }
  return timings;
}
