import { readdirSync } from "node:fs";
import { expect, type Page, type Request } from "@playwright/test";
import { solve, write } from "@/testing/nbgrader";
import * as app from "./support/steps";
import { test } from "./support/test";
import { handedIn, SECRETS, SOURCE } from "./support/tides";
import { publish } from "./term/student-steps";

const { button } = app;

type Ids = Record<string, string>;

/** Every address under app/ that has `file`, so that a new page or route is tried too. */
function addresses(folder: string, file: string, ids: Ids): string[] {
  const choices: Record<string, string[]> = {
    which: ["source", "release"],
    part: ["report", "worksheet.csv", "feedback.zip"],
  };
  const fill = (path: string): string[] => {
    const [slot, name = ""] = /\[(\w+)\]/.exec(path) ?? [];
    if (!slot) return [path];
    const values = ids[name] ? [ids[name]] : choices[name];
    if (!values) throw new Error(`This test has no value for ${slot}.`);
    return values.flatMap((value) => fill(path.replace(slot, value)));
  };
  return readdirSync(`app/${folder}`, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(`/${file}`))
    .flatMap((path) => fill(`${folder}/${path.slice(0, -file.length - 1)}`));
}

const ask = (page: Page, address: string) =>
  /\/(uploads|hand-in)$/.test(address)
    ? page.request.put(`${address}?path=a.txt`, { data: "a" })
    : page.request.get(address, { maxRedirects: 0 });

async function statuses(page: Page, all: string[]) {
  const answers = await Array.fromAsync(all, async (address) => [
    address,
    (await ask(page, address)).status(),
  ]);
  return Object.fromEntries(answers);
}

const each = (all: string[], status: number) =>
  Object.fromEntries(all.map((address) => [address, status]));

/** Sends a server action that the instructor's browser sent, with this page's cookies instead. */
async function replay(page: Page, action: Request): Promise<string> {
  const { cookie: _, ...headers } = await action.allHeaders();
  return (
    await page.request.post(action.url(), { headers, data: action.postDataBuffer() ?? "" })
  ).text();
}

async function setUp(page: Page) {
  await app.createCourse(page, "Private lives");
  await app.addAssignment(page, SOURCE);
  await button(page, "Generate").click();
  await publish(page);
  await button(page, "Import submissions").click();
  await app.chooseFiles(page, {
    "pia.ipynb": handedIn(write("why", "Pia's own words")),
    "rui.ipynb": handedIn(solve, write("why", "Rui's own words")),
  });
  await app.confirmImport(page, "Import 2 submissions");
  await app.expectAutograded(page, 2);
  await app.openTab(page, "Grading");
  for (const name of ["pia", "rui"]) {
    await page.getByLabel("Student", { exact: true }).selectOption({ label: name });
    await expect(page.getByRole("region", { name: "Notebook" })).toContainText(
      `${name}'s own words`,
      { ignoreCase: true },
    );
    await page.getByLabel("Points for why").fill("2");
    await page.getByLabel("Points for style").fill("0.5");
    await page.getByLabel("Comment on why").fill(`A note for ${name} <img src=x onerror=alert(1)>`);
    await app.expectSaved(page);
  }
  const { pathname, searchParams } = new URL(page.url());
  await app.openTab(page, "Students");
  const idOf = async (name: string) =>
    (await page.getByRole("link", { name }).getAttribute("href"))?.split("/").at(-1) ?? "";
  return {
    own: await idOf("pia"),
    ids: {
      courseId: pathname.split("/").at(-2) ?? "",
      assignmentId: searchParams.get("assignment") ?? "",
      submissionId: searchParams.get("submission") ?? "",
      enrolmentId: await idOf("rui"),
    },
  };
}

test("a student reaches their own released feedback and nobody else's data", async ({
  page,
  browser,
}) => {
  const actions: Request[] = [];
  const record = (request: Request) => request.headers()["next-action"] && actions.push(request);
  page.on("request", record);
  const { ids, own } = await setUp(page);
  const { page: pia, link } = await app.inviteStudent(browser, page, "pia");
  const stranger = await app.visitor(browser);
  const home = `courses/${ids.courseId}`;
  const ownPage = `${home}/students/${own}/feedback/${ids.assignmentId}`;
  const ownFile = `api/v1/assignments/${ids.assignmentId}/feedback/${own}`;

  const ownWork = `api/v1/assignments/${ids.assignmentId}/students/${own}`;
  const ownSide = [
    `${home}/students/${own}/assignments/${ids.assignmentId}`,
    `api/v1/${home}/students/${own}/assignments`,
    ...["", "/release", "/attempt", "/receipt"].map((part) => ownWork + part),
  ];

  await test.step("their own pages and files hold no mark, secret or classmate", async () => {
    const kept = [...SECRETS, "6.5", "A note for", "Rui's", ids.enrolmentId];
    for (const address of ownSide) {
      const response = await ask(pia, address);
      expect(response.status(), address).toBe(200);
      // Times and the sizes of icons have digits of their own.
      const text = (await response.text()).replace(/<svg.*?<\/svg>|T[\d:.]+Z|class\S*"[^"]*"/g, "");
      expect(
        kept.filter((secret) => text.includes(secret)),
        address,
      ).toEqual([]);
    }
  });

  await test.step("no mark shows before release", async () => {
    await expect(pia.getByText("Feedback is not released yet")).toBeVisible();
    expect((await pia.content()).replace(/T[\d:.]+Z/g, "")).not.toContain("6.5");
    expect(await statuses(pia, [ownPage, ownFile])).toEqual(each([ownPage, ownFile], 404));
    await app.openTab(page, "Assignments");
    await app.releaseFeedback(page);
    page.off("request", record);
  });

  await test.step("their own feedback, without the secrets", async () => {
    await pia.reload();
    await expect(pia.getByText("6.5 / 11")).toBeVisible();
    await pia.getByRole("link", { name: "Read feedback" }).click();
    await expect(pia.getByText("A note for pia").first()).toBeVisible();
    await expect(pia.getByText("Pia's own words")).toBeVisible();
    const file = (await app.downloadFrom(pia, "Download")).toString();
    await stranger.setContent(file);
    for (const shown of [pia, stranger]) {
      const text = (await shown.getByRole("main").textContent()) ?? "";
      expect(text).toContain("A note for pia");
      expect([...SECRETS, "Rui", "for rui"].filter((secret) => text.includes(secret))).toEqual([]);
      await expect(shown.locator("[onerror]")).toHaveCount(0);
    }
  });

  await test.step("every other page and route refuses them, and a stranger", async () => {
    const pages = addresses("courses", "page.tsx", ids).filter((address) => address !== home);
    const routes = addresses("api/v1", "route.ts", ids);
    const needWorksheet = routes.filter((address) => address.includes("/moodle/"));
    const needQuiz = [...pages, ...routes].filter((address) => address.includes("/quiz"));
    const studentsAlone = routes.filter((address) =>
      /students.*\/(uploads|hand-in|release)$/.test(address),
    );
    expect(await statuses(page, [...pages, ...routes])).toEqual({
      ...each([...pages, ...routes], 200),
      ...each(needWorksheet, 400),
      ...each(needQuiz, 404),
      ...each(studentsAlone, 403),
    });
    expect(await statuses(pia, [...pages, ...routes])).toEqual(each([...pages, ...routes], 404));
    expect(await statuses(stranger, routes)).toEqual(each(routes, 401));
    expect(await statuses(stranger, [...pages, ownPage])).toEqual(each([...pages, ownPage], 307));
  });

  await test.step("so does every action that the instructor used", async () => {
    expect(
      new Set(actions.map((action) => action.headers()["next-action"])).size,
    ).toBeGreaterThanOrEqual(7);
    for (const action of actions) {
      expect(await replay(pia, action)).toMatch(/"code":"(not_found|forbidden)"/);
      expect(await replay(stranger, action)).toContain('"code":"signed_out"');
    }
  });

  await test.step("the invitation is spent, and the password works", async () => {
    await stranger.goto(link);
    await expect(stranger.getByRole("heading", { name: "has been used" })).toBeVisible();
    await app.pickFromMenu(pia, /^Account/, "Sign out");
    await pia.getByLabel("Email or username").fill("Pia");
    await pia.getByLabel("Password").fill("not the password");
    await button(pia, "Sign in").click();
    await expect(pia.getByRole("main").getByRole("alert")).toContainText("do not match");
    await pia.getByLabel("Password").fill(app.PASSWORD);
    await button(pia, "Sign in").click();
    await expect(pia.getByText("6.5 / 11")).toBeVisible();
  });

  await test.step("withdrawing access takes effect at once", async () => {
    await page.goto(`${home}/students/${own}`);
    await app.pickFromMenu(page, "Access for pia", "Withdraw access");
    await button(app.dialog(page), "Withdraw").click();
    await expect(button(page, "Invite")).toBeVisible();
    const theirs = [home, ownPage, ownFile, ...ownSide];
    expect(await statuses(pia, theirs)).toEqual(each(theirs, 404));
  });
});
