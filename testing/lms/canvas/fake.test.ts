import { expect, test } from "vitest";
import { canvasClass, day } from "../../canvas-class";

// The product avoids these traps, so only this shows that the fake still lays them.

async function raw() {
  const made = await canvasClass();
  const { url, token, courseId } = made.fake;
  const headers = {
    authorization: `Bearer ${token}`,
    accept: "application/json+canvas-string-ids",
  };
  const ask = (method: string, path: string, form?: Record<string, string>) =>
    fetch(new URL(path, `${url}/api/v1/courses/${courseId}/assignments/${made.lab}/`), {
      ...{ method, headers, body: form && new URLSearchParams(form) },
    });
  return { ...made, ask };
}

test("a page has 10 items by default and 100 at most, and never names the last", async () => {
  const { fake, ask } = await raw();
  for (let index = 0; index < 120; index++) fake.enrol({ name: `S ${index}` });
  expect(await (await ask("GET", "submissions")).json()).toHaveLength(10);
  const page = await ask("GET", "submissions?per_page=500");
  expect(await page.json()).toHaveLength(100);
  expect(page.headers.get("link")?.match(/rel="\w+"/g)).toEqual(
    ["current", "next", "first"].map((rel) => `rel="${rel}"`),
  );
});

test("a careless grade is penalised again, and its comment doubles", async () => {
  const { fake, ada, lab, ask } = await raw();
  fake.site.policies.late = { percent: 10, per: "day", floorPercent: 65 };
  fake.submit(lab, ada, { "lab.ipynb": "{}" }, day(12));
  const form = { "submission[posted_grade]": "80%", "comment[text_comment]": "Good." };
  await ask("PUT", `submissions/${ada}`, form);
  const reply = await (await ask("PUT", `submissions/${ada}`, form)).json();
  expect(reply).toMatchObject({ entered_score: 8, score: 6.5 });
  expect(fake.seenBy(lab, ada).comments).toEqual(["Good.", "Good."]);
});

test("an override loses the dates that are not sent again", async () => {
  const { fake, ada, lab, ask } = await raw();
  fake.override(lab, { students: [ada] }, { dueAt: day(15) });
  await ask("PUT", `overrides/${fake.assignment(lab).overrides[0]?.id}`, {});
  expect(fake.dueAtFor(lab, ada)).toEqual(day(10));
});

test("a bulk update fails for a stranger, saves the rest and drops a file", async () => {
  const { fake, ada, lab, ask } = await raw();
  const { url } = await (
    await ask("POST", "submissions/update_grades", {
      "grade_data[1][posted_grade]": "1",
      [`grade_data[${ada}][posted_grade]`]: "7",
      [`grade_data[${ada}][file_ids][]`]: "1",
    })
  ).json();
  const poll = async () => (await (await ask("GET", url)).json()).workflow_state;
  expect([await poll(), await poll()]).toEqual(["running", "failed"]);
  expect(fake.seenBy(lab, ada)).toMatchObject({ grade: 7, files: [] });
});

test("a gradebook erases for a blank, and offers an unknown column as new", async () => {
  const { fake, ada, bo, lab } = await canvasClass();
  fake.gradeByHand(lab, ada, 7);
  const csv = `Student,ID,Section,Lab,Total\nAda,${ada},A,,1\nBo,${bo},B,"1,000",1\n`;
  expect(fake.importGradebook(csv).newAssignments).toEqual(["Total"]);
  expect([ada, bo].map((id) => fake.seenBy(lab, id).grade)).toEqual([null, 1]);
});
