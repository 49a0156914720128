import assert from "node:assert/strict";
import type { Page } from "@playwright/test";
import { only } from "@/db/rows";
import { getMarkSheet } from "@/lib/grading/get-mark-sheet";
import { signatureOf } from "./notebooks";
import { ESSAYS, expectedTotal, OPENED_LAB, type PlannedWork } from "./plan";
import { spreadOf, type Timings } from "./samples";
import { labOf, type SeededCourse } from "./seed";

/** A marker who only glances at each notebook before marking it, and at the total after. */
const GLANCE_MS = 250;

type Sight = { selector: string; text: string };

/** From the key going down until the frame in which all of `sights` can be seen is painted. */
async function timeKey(page: Page, key: string, sights: Sight[]): Promise<number> {
  const watch = await page.evaluateHandle(
    (sights) => ({
      taken: new Promise<number>((resolve, reject) => {
        setTimeout(() => reject(new Error(`Never saw ${JSON.stringify(sights)}`)), 30_000);
        addEventListener(
          "keydown",
          async ({ timeStamp }) => {
            do await new Promise(requestAnimationFrame);
            while (
              !sights.every(({ selector, text }) =>
                document.querySelector(selector)?.textContent?.includes(text),
              )
            );
            // This runs as soon as the frame is painted. A timer would wait for work put off until then.
            await scheduler.postTask(() => undefined, { priority: "user-blocking" });
            resolve(performance.now() - timeStamp);
          },
          { once: true, capture: true },
        );
      }),
    }),
    sights,
  );
  await page.keyboard.press(key);
  return watch.evaluate(({ taken }) => taken);
}

const SAVED: Sight = { selector: "[role=status][aria-label=Saving]", text: "All saved" };

type Paper = { id: string; name: string; planned: PlannedWork };

/** Gives the last essay full marks and goes on, with two keys for each student. */
async function timeByQuestion(page: Page, course: SeededCourse, pile: Paper[], count: number) {
  const { id: question, tenths } = ESSAYS[1];
  const unmarked = pile.filter(({ planned }) => !planned.given.has(question)).slice(0, count + 1);
  const address = new URL(page.url());
  address.searchParams.set("question", question);
  address.searchParams.set("submission", only(unmarked).id);
  await page.goto(address.href);
  await page.locator("[aria-label=Notebook] [data-role=answer]").first().waitFor();
  const moves: number[] = [];
  for (const [turn, { name }] of unmarked.slice(1).entries()) {
    await page.waitForTimeout(GLANCE_MS);
    await page.keyboard.press("f");
    unmarked[turn]?.planned.given.set(question, tenths);
    await page.waitForTimeout(GLANCE_MS);
    const answer = { selector: "[aria-label=Notebook] [data-role=answer]", text: "" };
    moves.push(await timeKey(page, "Enter", [{ selector: "h1", text: name }, answer]));
  }
  await page.getByText("All saved").waitFor();
  for (const { id, planned } of unmarked) {
    assert.equal((await getMarkSheet(course.actor, id)).total, expectedTotal(planned));
  }
  return moves;
}

/** Goes down the pile on the Grading tab, giving each student one mark. */
export async function timeMarking(page: Page, course: SeededCourse, count: number) {
  const { assignmentId, submissionIds } = labOf(course, OPENED_LAB);
  const pile = course.students.flatMap(({ name, work }, index) => {
    const [id, planned] = [submissionIds[index], work[OPENED_LAB]];
    return id && planned ? [{ id, name, planned }] : [];
  });
  await page.goto(
    `courses/${course.courseId}/grading?assignment=${assignmentId}&submission=${only(pile).id}`,
  );
  await page
    .getByText(signatureOf(only(pile).name))
    .first()
    .waitFor();
  const [moves, saves]: [number[], number[]] = [[], []];
  for (const [turn, { id, name, planned }] of pile.slice(1, count + 1).entries()) {
    await page.waitForTimeout(GLANCE_MS);
    const notebook = { selector: "[aria-label=Notebook]:has(img)", text: signatureOf(name) };
    const total = { selector: "output", text: `${expectedTotal(planned) ?? "–"} / 20` };
    moves.push(await timeKey(page, "n", [notebook, total]));

    // The last mark that a submission lacks changes the class's list too.
    const question = ESSAYS.find((each) => !planned.given.has(each.id)) ?? ESSAYS[0];
    const tenths = ((planned.given.get(question.id) ?? turn) + 1) % question.tenths;
    await page.waitForTimeout(GLANCE_MS);
    await page.getByLabel(`Points for ${question.id}`).fill(`${tenths / 10}`);
    saves.push(await timeKey(page, "Escape", [SAVED]));
    planned.given.set(question.id, tenths);
    const sheet = await getMarkSheet(course.actor, id);
    const stored = only(sheet.questions.filter((each) => each.id === question.id)).mark.points;
    assert.deepEqual([stored, sheet.total], [tenths / 10, expectedTotal(planned)]);
  }
  return new Map([
    ["Saving a mark", spreadOf(saves)],
    ["Next submission", spreadOf(moves)],
    ["Next unmarked answer", spreadOf(await timeByQuestion(page, course, pile, count))],
  ]) satisfies Timings;
}
