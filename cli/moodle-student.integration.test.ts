import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { commandLine, readTree, scratchFolder, writeTree } from "@/testing/cli";
import { startMoodle } from "@/testing/lms/moodle";
import { buildZip } from "@/testing/zip";

const [site, other] = [await startMoodle(), await startMoodle()];
afterAll(() => Promise.all([site.close(), other.close()]));

const home = scratchFolder();
const folder = join(home, "work");
const configFor = (url: string) => `[moodle]\nurl = "${url}/"\ncourse_id = ${site.courseId}\n`;
writeTree(folder, { "mograder.toml": configFor(site.url) });

// There is no Python or sandbox on this path, and any use of the database would fail.
const laptop = {
  HOME: home,
  PATH: "",
  TZ: "Europe/London",
  DATABASE_URL: "not a database",
  MARKBOOK_DATA: join(home, "data"),
  MARKBOOK_CACHE: join(home, "cache"),
  MOGRADER_MOODLE_URL: "",
  MOGRADER_MOODLE_TOKEN: "",
};
const ada = site.enrol({ name: "Ada Marsh", email: "ada@example.edu" });
const token = site.tokenOf(ada);
const { start, markbook } = commandLine(folder, laptop);
const withVariables = commandLine(home, {
  ...laptop,
  MOGRADER_MOODLE_URL: site.url,
  MOGRADER_MOODLE_TOKEN: token,
});
const moodle = (...args: string[]) => markbook("moodle", ...args);

const tides = site.addAssignment({
  name: "Lab 1: Tides",
  dueAt: new Date("2120-07-01T11:00Z"),
  drafts: true,
  statement: true,
  attachments: {
    "lab.zip": buildZip([
      { name: "tides.py", content: "# your answer" },
      { name: "data/heights.csv", content: "1,2" },
      { name: "mograder.toml", content: configFor(other.url) },
    ]),
  },
});
const waves = site.addAssignment({
  name: "Lab 2: Waves",
  cutoffAt: new Date("2020-01-01T12:00Z"),
  attachments: { "bad.zip": buildZip([{ name: "../escaped.py" }]), "waves.py": "# waves" },
});

test("login saves a private token where mograder keeps its own", async () => {
  const { username, password } = site.loginOf(ada);
  const { child, ended } = start("moodle", "login");
  child.stdin.end(`${username}\n${password}\n`);
  const { code, stdout, stderr } = await ended;
  expect([code, stdout]).toEqual([0, "Logged in as Ada Marsh (ada)\n"]);
  expect(stderr).not.toContain(password);
  const saved = join(home, ".config", "mograder", "token.json");
  expect(statSync(saved).mode & 0o777).toBe(0o600);
  expect(JSON.parse(readFileSync(saved, "utf8"))).toMatchObject({ url: site.url });
});

test("fetch lists, matches and unzips, and keeps edited work", async () => {
  const [list, ambiguous, fetched] = await Promise.all([
    withVariables.markbook("moodle", "fetch", "--list"),
    moodle("fetch", "lab"),
    moodle("fetch", "tides"),
  ]);
  expect(list.stdout).toMatch(new RegExp(`${tides} +Lab 1: Tides +2120-07-01 12:00 +1\n`));
  expect([ambiguous.code, ambiguous.stderr]).toEqual([1, expect.stringMatching(/Tides\n.*Waves/)]);
  expect([fetched.code, fetched.stderr]).toEqual([0, expect.stringContaining("another Moodle")]);
  expect(readTree(folder)).toMatchObject({
    "tides.py": "# your answer",
    "data/heights.csv": "1,2",
    "mograder.toml": configFor(site.url),
    ".mograder/release/Lab 1_ Tides/tides.py": "# your answer",
  });

  writeTree(folder, { "tides.py": "answer = 2" });
  const [again, unsafe] = await Promise.all([
    moodle("fetch", tides),
    moodle("fetch", "Lab 2: Waves", "-o", "waves"),
  ]);
  expect(again.stdout).toContain("Kept your own: tides.py");
  expect([unsafe.code, unsafe.stderr]).toEqual([1, expect.stringContaining("outside its folder")]);
  const files = readTree(folder);
  expect(files).toMatchObject({ "tides.py": "answer = 2", "waves/waves.py": "# waves" });
  expect(Object.keys(files).filter((path) => path.includes("escaped"))).toEqual([]);
});

test("submit says what Moodle really holds", async () => {
  const [dry, closed] = await Promise.all([
    moodle("submit", "tides", "tides.py", "--dry-run"),
    moodle("submit", waves, "tides.py"),
  ]);
  expect([dry.code, dry.stdout]).toEqual([0, expect.stringContaining("Would submit: tides.py")]);
  expect([closed.code, closed.stdout]).toEqual([1, ""]);
  expect(closed.stderr).toContain("Not submitted. It closed on 1 Jan 2020, 12:00");
  expect(site.requests.filter(({ name }) => name === "upload")).toEqual([]);

  const files = [{ name: "tides.py", text: "answer = 2" }];
  const draft = await moodle("submit", "tides", "tides.py", "--no-finalize");
  expect([draft.code, draft.stdout]).toEqual([0, expect.stringMatching(/^Saved .*as a draft/)]);
  expect(site.workOf(tides, ada)).toEqual({ status: "draft", files });
  const final = await moodle("submit", "tides", "tides.py");
  expect([final.code, final.stdout]).toEqual([0, expect.stringMatching(/^Submitted tides\.py/)]);
  expect(final.stderr).toContain("This is my own work.");
  expect(site.workOf(tides, ada)).toEqual({ status: "submitted", files });
});

test("feedback shows the grade and comment, and downloads the files", async () => {
  site.gradeByHand(tides, ada, 78.5, "x < 2", { files: { "feedback.html": "<p>Good</p>" } });
  const given = ["--url", site.url, "--token", token, "-c", site.courseId];
  const { code, stdout } = await moodle("feedback", "tides", "-o", "marked", ...given);
  expect(code).toBe(0);
  expect(stdout).toMatch(/Status: submitted\n.*Grade: 78\.50 \/ 100\.00\nFeedback:\n {2}x < 2\n/s);
  expect(readTree(folder)["marked/feedback.html"]).toBe("<p>Good</p>");
});

test("the saved token does not go to a site that another mograder.toml names", async () => {
  writeTree(folder, { "mograder.toml": configFor(other.url) });
  const { code, stderr } = await moodle("fetch", "--list");
  expect([code, stderr]).toEqual([1, expect.stringContaining("is not sent elsewhere")]);
  expect(other.requests).toEqual([]);
});

test("none of this made a database or a Python environment", () => {
  expect(readdirSync(home).toSorted()).toEqual([".config", "work"]);
});
