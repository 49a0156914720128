import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { updateSettings } from "@/lib/assignments/update-settings";
import { operator } from "@/lib/auth/actor";
import { findPython } from "@/lib/execution/python";
import { startWorker } from "@/lib/jobs/worker";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { scratchFolder, writeTree } from "@/testing/cli";
import { assignmentIn, newCourse, type TestAssignment } from "@/testing/course";
import { answered } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { marimoFile, md } from "@/testing/headings";
import * as nb from "@/testing/nbgrader";
import { oracleBinDir } from "@/testing/oracles";
import { DEFAULT_SETTINGS } from "@/testing/use-cases/course";
import { exportArtefacts, getArtefacts } from "./export-artefacts";

withDatabase();
const folder = scratchFolder();

const SHOWS = nb.lines(
  "%precision 3",
  "from IPython.display import JSON, SVG, display",
  'display(JSON({"a": 1}), SVG("<svg><text>Ada Byrne</text></svg>"))',
  'print("By Ada Byrne")',
  "6 * 7",
);
const ADAS = answered(
  nb.TIDES,
  nb.write("mean", nb.RIGHT_MEAN),
  nb.write("peak", "peak = 0"),
  nb.write("why", "The Moon."),
  nb.addAfter("why", nb.code("ada-byrne", SHOWS)),
);
const marimo = (answer: string) => marimoFile("import marimo as mo", md("# A (2 pts)"), answer);

const md5 = (text: string) => createHash("md5").update(text).digest("hex");

let [hw, lab, quiz]: (TestAssignment | undefined)[] = [];
let files: Record<string, string>;

async function exported(assignment: TestAssignment | undefined) {
  const { files } = await exportArtefacts(await operator(), assignment?.assignmentId ?? "");
  const all = await Array.fromAsync(files);
  return Object.fromEntries(all.map(({ path, bytes }) => [path, Buffer.from(bytes).toString()]));
}

const named = (all: Record<string, string>, start: string, end: string) =>
  Object.entries(all).find(([path]) => path.startsWith(start) && path.endsWith(end))?.[1] ?? "";
const resultOf = (who: string, all = files) => JSON.parse(named(all, who, "-graded-result.json"));

beforeAll(async () => {
  const course = await newCourse();
  for (const name of ["Ada Byrne", "Bo Chen", "Cy Dunn"]) await course.enrol(name);
  const quizText = (tick: string) => `# Q\n## P\n### Tides?\n- [${tick}] Two\n- [ ] Nine\n`;
  await course.drop({ "hw.ipynb": writeIpynb(nb.TIDES) }, { name: "hw" });
  await course.drop(
    { "a.py": marimo("x = None"), "b.py": marimoFile(md("# B (1 pt)")) },
    { name: "lab" },
  );
  await course.drop({ "quiz.md": quizText("x") }, { name: "quiz" });
  hw = await assignmentIn(course, "hw");
  lab = await assignmentIn(course, "lab");
  quiz = await assignmentIn(course, "quiz");
  await hw.handIn("Ada Byrne", { "mine.ipynb": ADAS });
  await hw.importFiles({ "bo@example.edu.ipynb": "{ cut short" }, { autograde: true });
  await lab.handIn("Ada Byrne", { "a.py": marimo("x = 6 * 7\nprint(x)\nmo.md(f'**{x}**')") });
  await quiz.handIn("Ada Byrne", { "quiz.md": quizText("x") });
  const stop = await startWorker(2);
  await Promise.all([hw.settle(), lab.settle(), quiz.settle()]).finally(stop);
  await hw.handIn("Cy Dunn", { "hw.ipynb": answered(nb.TIDES, nb.solve) });
  await hw.mark("Ada Byrne", "why", 2.5, "Good, Ada Byrne. | <b>$5</b>");
  await hw.mark("Ada Byrne", "style", 1);
  files = await exported(hw);
}, 180_000);

test("the result has jupygrader's keys, hashes anyone can check, and the marks by hand", async () => {
  const { executable } = await findPython();
  const asked = "import platform; print(platform.python_version(), platform.platform())";
  const [python, platform] = execFileSync(executable, ["-c", asked]).toString().trim().split(" ");
  const tests = nb.TIDES.cells.filter(({ id }) => id.endsWith("-test"));
  const result = resultOf("ada");
  expect(result).toMatchObject({
    ...{ learner_autograded_score: 6, max_autograded_score: 7, max_total_score: 11 },
    ...{ num_passed_cases: 2, num_failed_cases: 1, num_manually_graded_cases: 2 },
    ...{ grader_python_version: python, grader_platform: platform },
    grading_finished_at: expect.stringMatching(/^\d{4}-\d\d-\d\d \d\d:\d\d [AP]M UTC$/),
    submission_notebook_hash: md5(ADAS),
    test_cases_hash: md5(tests.map(({ source }) => `${source}\n`).join("")),
    markbook: { status: "marked", manual: 3.5, total: 9.5, notice: null },
  });
  expect(result.test_case_results[1]).toEqual({
    ...{ test_case_name: "peak-test", points: 0, available_points: 1, did_pass: false },
    ...{ grade_manually: false, error_message: "AssertionError: ", is_graded: true },
    ai_feedback: null,
  });
  expect(files[result.text_summary_file]).toBe(result.text_summary);
  expect(result.text_summary).toContain("Autograded Score: 6 out of 7\nPassed 2 out of 3 test");
  expect(files[result.graded_html_file]).toContain(md5(ADAS));
  expect(files[result.extracted_user_code_file]).toContain("# %precision 3\n");
  expect(files[result.extracted_user_code_file]).not.toContain("assert");
});

test.each([
  ["bo", "unreadable", "is not a readable notebook"],
  ["cy", "queued", "has not been run yet"],
])("%s's work is %s, and is no zero", (who, status, notice) => {
  const result = resultOf(who);
  expect(result).toMatchObject({
    ...{ learner_autograded_score: null, num_passed_cases: null, grader_python_version: null },
    markbook: { status, total: null },
    test_case_results: Array(5).fill({ points: null, did_pass: null, is_graded: false }),
  });
  for (const end of [".ipynb", ".html", ".json", ".txt"]) {
    expect(named(files, who, end)).toContain(notice);
  }
});

test("the class's CSV comes last, and the same data gives the same bytes", async () => {
  const [name = "", csv = ""] = Object.entries(files).at(-1) ?? [];
  expect([name, Object.keys(files).length]).toEqual([
    expect.stringMatching(/^graded_results_\d{8}_\d{6}\.csv$/),
    16,
  ]);
  expect(parse(csv, { columns: true })).toMatchObject([
    { learner_autograded_score: "6", is_success: "True", total: "9.5" },
    ...Array(2).fill({ learner_autograded_score: "", is_success: "False", total: "" }),
  ]);
  expect(await exported(hw)).toEqual(files);
  const submissionId = (await hw?.workOf("Ada Byrne"))?.id ?? "";
  const single = await getArtefacts(await operator(), { submissionId, only: "notebook" });
  expect(
    single.files.map(({ path, bytes }) => files[path] === Buffer.from(bytes).toString()),
  ).toEqual([true]);
});

test("nbformat accepts the graded notebook of every kind of work", async () => {
  const [labs, quizzes] = [await exported(lab), await exported(quiz)];
  const fromMarimo = JSON.parse(named(labs, "ada", "_a-graded.ipynb")).cells;
  expect(fromMarimo[2]).toMatchObject({ cell_type: "markdown", source: ["# A (2 pts)"] });
  expect(fromMarimo[3].outputs).toMatchObject([
    { text: "42\n" },
    { output_type: "execute_result" },
  ]);
  expect(named(labs, "ada", "_b-graded-result-summary.txt")).toContain("b.py was not handed in.");
  expect(resultOf("ada", quizzes)).toMatchObject({
    learner_autograded_score: 1,
    num_passed_cases: 1,
  });

  const notebooks = [files, labs, quizzes]
    .flatMap(Object.entries)
    .filter(([path]) => path.endsWith(".ipynb"))
    .map(([, text], at) => [`${at}.ipynb`, text]);
  writeTree(folder, Object.fromEntries(notebooks));
  const check = nb.lines(
    "import glob, json, nbformat",
    "print(len([nbformat.validate(json.load(open(path))) for path in glob.glob('*.ipynb')]))",
  );
  const python = join(await oracleBinDir(), "python");
  // nbformat only warns of a missing or repeated id.
  const count = execFileSync(python, ["-W", "error::FutureWarning", "-c", check], { cwd: folder });
  expect(count.toString().trim()).toBe("6");
}, 180_000);

test("anonymous work goes by its alias, even for the operator, and has no time", async () => {
  const { instructor, assignmentId } = hw ?? expect.unreachable();
  await updateSettings(instructor, { ...DEFAULT_SETTINGS, assignmentId, anonymous: true });
  const veiled = await exported(hw);
  const everything = Object.entries(veiled).flat().join("\n");
  expect(everything.match(/\b(ada|byrne|chen|dunn)\b|mine\.ipynb|[AP]M UTC/gi)).toBeNull();
  expect(everything).toContain("By REDACTED");
  const aliases = (await hw?.rows())?.map(({ student }) => `${student.name}-graded.html`);
  expect(Object.keys(veiled).filter((path) => path.endsWith(".html"))).toEqual(aliases);
});
