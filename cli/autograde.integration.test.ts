import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { DEFAULT_LIMITS } from "@/lib/assignments/limits";
import { mograder } from "@/lib/dialects/mograder";
import { inspectByRunning } from "@/lib/jobs/inspect-by-running";
import { writeNotebook } from "@/lib/notebook/file";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { readMarimo } from "@/lib/notebook/marimo";
import { readTree, workspace, writeTree } from "@/testing/cli";
import { RIGHT_SUMS, SUMS_SOURCE, sums, sumsWith } from "@/testing/cli-course";
import { namedBytes } from "@/testing/course-files";
import { type Edit, edited } from "@/testing/mograder";
import { ALL_RIGHT, answer, RIGHT, TIDES } from "@/testing/mograder-tides";
import type { AutogradeReport } from "./autograde-report";

const { folder, markbook } = workspace();

const asSavedOnWindows = (text: string): string => `\uFEFF${text.replaceAll("\n", "\r\n")}`;

function marksIn({ stdout }: { stdout: string }) {
  const { submissions }: AutogradeReport = JSON.parse(stdout);
  return Object.fromEntries(submissions.map(({ student, auto }) => [student, auto]));
}

describe("an nbgrader class", () => {
  const course = join(folder, "maths");
  const files = {
    "nbgrader_config.py": 'c.CourseDirectory.course_id = "MA101"',
    "source/sums/sums.ipynb": SUMS_SOURCE,
    "submitted/=ana b/sums/sums.ipynb": asSavedOnWindows(RIGHT_SUMS),
    "submitted/hog/sums/sums.ipynb": sumsWith("return len(b'x' * 2**32) and 2 * x"),
    "submitted/loop/sums/sums.ipynb": sumsWith("while True: pass"),
    "submitted/pdf/sums/sums.ipynb": "%PDF-1.7",
    "submitted/zoe\u0308/sums/Copy of sums (1).ipynb": RIGHT_SUMS,
    "submitted/linker/sums/timestamp.txt": "2026-03-03 09:41:07.123456 UTC",
  };
  const args = ["autograde", "sums", "--course-dir", "maths", "--timeout", "4", "--json"];
  let first: Awaited<ReturnType<typeof markbook>>;

  beforeAll(async () => {
    writeTree(course, files);
    symlinkSync("../../../source/sums/sums.ipynb", join(course, "submitted/linker/sums/a.ipynb"));
    first = await markbook(...args, "-j", "2", "--csv", "out/marks.csv");
  });

  test("prints only the JSON, and exits with 0 although some work is bad", () => {
    const row = (student: string, double: number) => ({
      ...{
        student,
        status: "marked",
        auto: double + 0.5,
        penalty: 0,
        total: double + 0.5,
        max: 2.5,
      },
      questions: [
        { id: "double", auto: double, max: 2 },
        { id: "half", auto: 0.5, max: 0.5 },
      ],
    });
    const pdf = {
      ...{ student: "pdf", status: "unreadable", auto: 0, penalty: 0, total: null, max: 2.5 },
      questions: [
        { id: "double", auto: null, max: 2 },
        { id: "half", auto: null, max: 0.5 },
      ],
    };
    expect(JSON.parse(first.stdout)).toEqual({
      assignment: "sums",
      submissions: [row("=ana b", 2), row("hog", 0), row("loop", 0), pdf, row("zo\u00eb", 2)],
    });
    expect(first.code).toBe(0);
    expect(first.stderr).toMatch(/^warning: pdf: .*PDF/m);
    expect(first.stderr).toMatch(/^warning: .*a\.ipynb is a link/m);
  });

  test("writes the same marks as CSV, with names inert", () => {
    expect(readFileSync(join(folder, "out/marks.csv"), "utf8").split("\n")).toEqual([
      "student,status,auto,penalty,total,max,double,half",
      `"'=ana b",marked,2.5,0,2.5,2.5,2,0.5`,
      "hog,marked,0.5,0,0.5,2.5,0,0.5",
      "loop,marked,0.5,0,0.5,2.5,0,0.5",
      "pdf,unreadable,0,0,,2.5,,",
      "zo\u00eb,marked,2.5,0,2.5,2.5,2,0.5",
      "",
    ]);
  });

  test("runs nothing a second time, and leaves the folder as it was", async () => {
    const again = await markbook(...args);
    expect(again.stdout).toBe(first.stdout);
    expect(again.stderr).toContain("source unchanged; 0 submissions imported, 5 unchanged");
    expect(again.stderr).not.toMatch(/Autograded|Running/);
    expect(readTree(course)).toEqual(files);
  });

  test("is stored under its configured id, and prints a table by default", async () => {
    const { stdout } = await markbook("autograde", "sums", "--course", "MA101", "--timeout", "4");
    expect(stdout).toMatch(/^student +status +auto +penalty +total +max +double +half\n/);
    expect(stdout).toMatch(/^pdf +unreadable +0 +0 +- +2\.5 +- +-$/m);
  });

  test("gets a feedback page for each student, the same each time and with no secrets", async () => {
    const feedback = (to: string) => markbook("feedback", "sums", "--course", "MA101", "-o", to);
    const [one] = await Promise.all([feedback("one"), feedback("two")]);
    const pages = readTree(join(folder, "one"));
    const names = ["=ana b", "hog", "loop", "pdf", "zo\u00eb"].map((name) => `${name}.html`);
    expect(Object.keys(pages).sort()).toEqual(names);
    expect(one.stdout.trim().split("\n").sort()).toEqual(names.map((name) => `one/${name}`));
    expect(one).toMatchObject({ code: 0, stderr: "Marking is not finished for 1 student.\n" });
    expect(readTree(join(folder, "two"))).toEqual(pages);
    const text = pages["loop.html"]?.replace(/<[^>]*>/g, "");
    expect(text).toContain("twice(2)");
    expect(text).not.toMatch(/twice\(7\)|x \+ x/);
  });

  test("gets five artefacts for each student, which show the hidden tests, and a CSV", async () => {
    const ended = await markbook("artefacts", "sums", "--course", "MA101", "-o", "kept");
    const files = readTree(join(folder, "kept"));
    expect([ended.code, Object.keys(files).length]).toEqual([0, 26]);
    expect(files["loop-graded.ipynb"]).toContain("twice(7)");
    expect(files["loop-graded.ipynb"]).toContain("Stopped at the time limit");
    expect(files[ended.stdout.trim().split("/").at(-1) ?? ""]).toContain(`\n"'=ana b.ipynb",2.5,`);
  });
});

test("--force, new work and a changed source each cause a run", async () => {
  const course = join(folder, "small");
  const autograde = (...more: string[]) =>
    markbook("autograde", "sums/", "--course-dir", "small", "--json", ...more);
  const work = "submitted/ana/sums/sums.ipynb";
  writeTree(course, { "source/sums/sums.ipynb": SUMS_SOURCE, [work]: sumsWith("return 4") });
  expect(marksIn(await autograde())).toEqual({ ana: 0.5 });
  expect((await autograde("--force")).stderr).toContain("Autograded 0 of 1");
  writeTree(course, { [work]: RIGHT_SUMS });
  expect(marksIn(await autograde())).toEqual({ ana: 2.5 });

  writeTree(course, { "source/sums/sums.ipynb": writeIpynb(sums(6)) });
  const early = await markbook("feedback", "sums", "--course-dir", "small", "-o", "early");
  expect(early.stderr).toContain("warning: 1 submission must still be autograded.");
  expect(marksIn(await autograde())).toEqual({ ana: 6.5 });
});

test("a mograder class is graded on each student's newest file", async () => {
  const release = mograder.release(readMarimo(TIDES, "tides.py"), "tides");
  const saved = (...edits: Edit[]) =>
    Buffer.from(writeNotebook(edited(release, ...edits))).toString();
  writeTree(join(folder, "coast"), {
    "mograder.toml": '[dirs]\nsubmitted = "handed-in"',
    "source/tides/tides.py": TIDES,
    "handed-in/tides/ana_20260301T090000.py": saved(),
    "handed-in/tides/ana_20260302T090000.py": asSavedOnWindows(saved(...ALL_RIGHT)),
    "handed-in/tides/bo.py": saved(RIGHT.levels, answer.rises("[2, 2")),
  });
  const result = await markbook("autograde", "tides", "--course-dir", "coast", "--json");
  expect(marksIn(result)).toEqual({ ana: 20, bo: 10 });
  expect(JSON.parse(result.stdout).submissions[0]).toMatchObject({
    status: "needs_marking",
    total: null,
    max: 25,
  });
});

test("the jupygrader example validates without problems, and its class is graded", async () => {
  const example = join(import.meta.dirname, "..", "examples", "jupygrader");
  const files = namedBytes(readTree(join(example, "source", "bikes")));
  expect((await inspectByRunning(files, [], { limits: DEFAULT_LIMITS })).problems).toEqual([]);
  const { stdout } = await markbook("autograde", "bikes", "--course-dir", example, "--json");
  expect(JSON.parse(stdout).submissions).toMatchObject([
    { student: "noor", status: "needs_marking", auto: 5, total: null, max: 10 },
    { student: "piet", status: "marked", auto: 2, total: 2, max: 10 },
  ]);
});

test.each([
  ["autograde sum --course-dir typos", /no assignment "sum" .* Choose from: leaky\./],
  ["autograde sums --course-dir nowhere", /There is no folder .*nowhere/],
  ["autograde sums --course XX1", /There is no course "XX1"/],
  ["autograde leaky --course-dir typos", /has errors, so nothing was imported/],
  ["autograde sums --timeout soon", /whole number from 1 to 3600/],
  ["autograde sums --moodle-zip missing.zip", /missing\.zip.*no such file/],
])("%s exits with 1 and says why on stderr", async (command, reason) => {
  const leaky = SUMS_SOURCE.replace("### END SOLUTION", "");
  writeTree(join(folder, "typos"), { "source/leaky/leaky.ipynb": leaky });
  const { code, stdout, stderr } = await markbook(...command.split(" "), "--json");
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
  expect(stderr).toMatch(reason);
  expect(stderr).not.toMatch(/^\s+at /m);
});
