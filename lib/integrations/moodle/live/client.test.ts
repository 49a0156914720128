import { buffer } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { LmsError } from "@/lib/integrations/lms/error";
import { siteForTest } from "@/testing/lms/moodle/each-test";
import type { Reply } from "@/testing/lms/moodle/server";
import { encodeForm } from "./form";
import { pastedToken } from "./log-in";
import { moodle } from "./provider";

async function failureOf(work: Promise<unknown>): Promise<string> {
  const error = await work.then(
    () => "no error",
    (thrown) => thrown,
  );
  if (!(error instanceof LmsError)) throw new Error(`Not an LmsError: ${error}`);
  return `${error.fault}: ${error.message}`;
}

async function withWork(content = "print(1)") {
  const { site, ada, count } = await siteForTest();
  const id = site.addAssignment({ name: "Tides" });
  site.submit(id, ada, { "hw #1 é.py": content });
  const open = await moodle.connect(site).openAssignment(site.courseId, id);
  const file = (await open.listSubmissions())[0]?.files[0] ?? expect.fail("No file is listed.");
  const fetchFile = async (change = {}) => `${await buffer(open.download({ ...file, ...change }))}`;
  return { site, ada, id, open, file, fetchFile, count };
}

test("forms nest as PHP reads them", () => {
  const form = encodeForm({
    ids: [5, 6],
    rows: [{ on: true, data: { text: "a&b" } }],
    no: undefined,
  });
  expect([...form]).toEqual([
    ["ids[0]", "5"],
    ["ids[1]", "6"],
    ["rows[0][on]", "1"],
    ["rows[0][data][text]", "a&b"],
  ]);
});

describe("logging in", () => {
  test("gives a token that works", async () => {
    const { site } = await siteForTest();
    const token = await moodle.logIn(site.url, site.loginOf(site.teacherId));
    const me = await moodle.connect({ url: site.url, token }).whoAmI();
    expect(me).toEqual({ id: site.teacherId, name: "Tess Teacher" });
  });

  test("names each cause of failure, and never the password", async () => {
    const { site, count } = await siteForTest();
    const login = site.loginOf(site.teacherId);
    const attempt = (password = login.password) =>
      failureOf(moodle.logIn(site.url, { ...login, password }));
    expect(await attempt("wrong")).toMatch(/^refused: .*username and password/);
    site.settings.mobileService = false;
    expect(await attempt()).toMatch(/mobile web service is switched off.*administrator/);
    site.settings.webServices = false;
    expect(await attempt()).toMatch(/Web services are switched off/);
    site.intercept(() => ({ body: JSON.stringify({ error: `Bad: ${login.password}` }) }));
    expect(await attempt()).toBe("refused: Moodle refused: Bad: … (unknown)");
    expect(count("token")).toBe(4);
  });

  test("takes a token, or the link that ends single sign-on", () => {
    const link = `campusapp://token=${encodeURIComponent(btoa("site:::abc123:::private"))}`;
    expect([pastedToken(" abc123 "), pastedToken(link)]).toEqual(["abc123", "abc123"]);
    expect(() => pastedToken("moodlemobile://token=abc")).toThrow("holds no token");
  });
});

describe("a refusal", () => {
  const list = (site: { url: string; token: string; courseId: string }) =>
    failureOf(moodle.connect(site).listAssignments(site.courseId));

  test("of an unknown or an expired token asks for a new one", async () => {
    const { site } = await siteForTest();
    expect(await list({ ...site, token: "0123abcd" })).toMatch(/^token: .*expired.*new token/);
    site.expire(site.token);
    expect(await list(site)).toMatch(/^token: .*expired.*new token/);
  });

  test.each([
    [
      { without: ["mod_assign_get_assignments"] },
      /^refused: .*lacks the function mod_assign_get_as/,
    ],
    [{ mobileService: false }, /^token: .*web service is switched off/],
    [{ webServices: false }, /^refused: .*switched off \(HTTP 403\).*REST protocol/],
    [{ maintenance: true }, /^unavailable: .*maintenance/],
  ])("by a site with %o names the cause", async (settings, message) => {
    const { site } = await siteForTest();
    Object.assign(site.settings, settings);
    expect(await list(site)).toMatch(message);
  });

  test("for a wrong course or address says where to find the right one", async () => {
    const { site } = await siteForTest();
    expect(await list({ ...site, courseId: "8" })).toMatch(/not enrolled in course 8.*view\.php/);
    expect(await list({ ...site, url: new URL(site.url).origin })).toMatch(/no Moodle at that/);
  });

  test.each<[Reply, RegExp]>([
    [{ body: '<form><input type="password"></form>' }, /sign-in page.*\/webservice\//],
    [{ status: 403, body: "<h1>Blocked</h1>" }, /web page \(HTTP 403\).*proxy/],
    [{ body: '{"courses":[{"id":"seven"}]}' }, /not as expected, at courses\.0\.id/],
  ])("that is not Moodle's, %o, is explained", async (reply, message) => {
    const { site } = await siteForTest();
    site.intercept(() => reply);
    expect(await list(site)).toMatch(message);
    expect(site.requests).toHaveLength(1);
  });

  test("sent as a warning does not pass for an empty class", async () => {
    const { site, ada, id } = await withWork();
    const asStudent = moodle.connect({ url: site.url, token: site.tokenOf(ada) });
    const open = await asStudent.openAssignment(site.courseId, id);
    expect(await failureOf(open.listSubmissions())).toMatch(/token of a teacher/);
  });
});

describe("the token", () => {
  test("is in no message, however the site echoes it", async () => {
    const { site } = await siteForTest();
    const { token } = site;
    const replies: Reply[] = [
      { body: JSON.stringify({ exception: "x", errorcode: token, message: `Bad ${token}` }) },
      { body: JSON.stringify({ error: `${"x".repeat(290)}${token}` }) },
      { status: 302, headers: { location: `/sso/${token}?wstoken=${token}` }, body: "" },
      { status: 400, body: `<title>${token}</title>` },
      { body: JSON.stringify({ userid: token }) },
    ];
    for (const reply of replies) {
      site.intercept(() => reply);
      expect(await failureOf(moodle.connect(site).whoAmI())).not.toContain(token.slice(0, 8));
    }
  });

  test("follows no redirect, and goes to no file elsewhere", async () => {
    const { site, file, fetchFile } = await withWork();
    const { site: other } = await siteForTest();
    const { origin } = new URL(site.url);
    const asked = site.requests.length;
    for (const url of [
      file.url.replace(site.url, other.url),
      `${origin}/elsewhere/webservice/pluginfile.php/1/a.py`,
      `${site.url}/webservice/pluginfile.php/../../../a.py`,
      `${site.url}/mod/url/view.php?id=1`,
    ]) {
      expect(await failureOf(fetchFile({ url }))).toMatch(/^refused: .*goes nowhere else/);
    }
    expect(site.requests).toHaveLength(asked);
    site.intercept(() => ({ status: 307, headers: { location: `${other.url}/x` }, body: "" }));
    for (const work of [fetchFile, () => moodle.connect(site).whoAmI()]) {
      expect(await failureOf(work())).toContain(
        `redirects to ${other.url}/x, which is not followed`,
      );
    }
    expect(other.requests).toEqual([]);
  });
});

describe("a download", () => {
  test("gives the file, even one that is large or looks like an error", async () => {
    for (const content of ['{"error":"x","errorcode":"invalidtoken"}', "y".repeat(300_000), ""]) {
      expect(await (await withWork(content)).fetchFile()).toBe(content);
    }
  });

  test("never takes an error that came with HTTP 200 for the file", async () => {
    const { site, file, fetchFile } = await withWork();
    expect(await failureOf(fetchFile({ size: 3 }))).toMatch(/did not arrive with the 3 bytes/);
    expect(await failureOf(fetchFile({ size: 99 }))).toMatch(/did not arrive with the 99 bytes/);
    expect(await failureOf(fetchFile({ url: `${file.url}x` }))).toMatch(/no longer in Moodle/);
    site.settings.downloads = false;
    expect(await failureOf(fetchFile())).toMatch(/tick "Can download files"/);
    site.renewToken();
    const { length: size } = await (await fetch(`${file.url}?token=old`)).text();
    expect(await failureOf(fetchFile({ size }))).toMatch(/^token: /);
    site.intercept(() => ({ headers: { "content-type": "text/html" }, body: "<p>Wait</p>" }));
    expect(await failureOf(fetchFile())).toMatch(/web page/);
  });
});

test("reads are tried again while the site is unavailable, and writes are not", async () => {
  const { site, ada, open, fetchFile, count } = await withWork();
  const failing = new Map<string, Reply>([
    ["mod_assign_get_submissions", { body: '{"assignments":[' }],
    ["pluginfile", { status: 502, body: "Bad gateway" }],
    ["mod_assign_save_grade", { status: 503, body: "" }],
  ]);
  site.intercept(({ name }, pass) => {
    const reply = failing.get(name) ?? pass();
    failing.delete(name);
    return reply;
  });
  expect(await open.listSubmissions()).toHaveLength(1);
  expect(await fetchFile()).toBe("print(1)");
  expect(await failureOf(open.sendGrade({ userId: ada, grade: 5 }))).toMatch(/^unavailable: /);
  expect([failing.size, count("mod_assign_save_grade")]).toEqual([0, 1]);
});
