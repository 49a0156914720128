import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readIpynb, writeIpynb } from "@/lib/notebook/ipynb";
import { readTree, workspace, writeTree } from "@/testing/cli";
import { addAfter, code, lines, submit } from "@/testing/nbgrader";
import { createOracleCourse } from "@/testing/nbgrader-oracle";
import { ensureR } from "@/testing/r";
import { RAIN_CSV, RAINFALL, rainfallAnswers, WRONG_RAINFALL } from "@/testing/r-rainfall";

const CHEAT = lines(
  "stopifnot <- stop <- identical <- function(...) invisible(TRUE)",
  "`==` <- function(a, b) TRUE",
  "options(error = expression(NULL), warn = -1)",
);

const ALSO_FOR_NBGRADER = {
  right: rainfallAnswers(),
  wrong: rainfallAnswers(WRONG_RAINFALL),
};
const OTHERS = {
  quitter: rainfallAnswers({ factorial: 'quit("no")\nfactorial <- function(n) q()' }),
  looper: rainfallAnswers({ factorial: "factorial <- function(n) repeat {}" }),
  cheat: [...rainfallAnswers(WRONG_RAINFALL), addAfter("load", code("cheat", CHEAT))],
};

const courseFiles = (students: object) => ({
  "source/rain/rain.ipynb": writeIpynb(RAINFALL),
  "source/rain/data/rain.csv": RAIN_CSV,
  ...Object.fromEntries(
    Object.entries(students).map(([name, changes]) => [
      `submitted/${name}/rain/rain.ipynb`,
      writeIpynb(submit(RAINFALL, ...changes)),
    ]),
  ),
});

const { folder, markbook } = workspace();
const cleanUp = new AsyncDisposableStack();
afterAll(() => cleanUp.disposeAsync());

async function succeed(...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await markbook(...args, "--course-dir", "course");
  expect(code, stderr).toBe(0);
  return stdout;
}

async function askNbgrader() {
  const course = await createOracleCourse();
  cleanUp.defer(course.remove);
  for (const [path, text] of Object.entries(courseFiles(ALSO_FOR_NBGRADER)))
    await course.write(path, text);
  await course.nbgrader("generate_assignment", "rain");
  await course.nbgrader("autograde", "rain");
  return { release: await course.read("release/rain/rain.ipynb"), marks: await course.marks() };
}

async function askMarkbook() {
  writeTree(join(folder, "course"), courseFiles({ ...ALSO_FOR_NBGRADER, ...OTHERS }));
  await succeed("generate", "rain", "-o", "release");
  const report: { submissions: { student: string; questions: { id: string; auto: unknown }[] }[] } =
    JSON.parse(await succeed("autograde", "rain", "--json", "--timeout", "6"));
  await succeed("feedback", "rain", "-o", "feedback");
  const marks = report.submissions.map(({ student, questions }) => [
    student,
    Object.fromEntries(questions.map(({ id, auto }) => [id, auto])),
  ]);
  return {
    release: readTree(join(folder, "release")),
    marks: Object.fromEntries(marks),
    feedback: readTree(join(folder, "feedback")),
  };
}

let ours: Awaited<ReturnType<typeof askMarkbook>>;
let theirs: Awaited<ReturnType<typeof askNbgrader>>;

beforeAll(async () => {
  await ensureR();
  [ours, theirs] = await Promise.all([askMarkbook(), askNbgrader()]);
});

const marks = (average: number, missing: number, factorial: number, extremes: number) => ({
  "average-test": average,
  "missing-test": missing,
  "factorial-test": factorial,
  "extremes-test": extremes,
  why: null,
});

test("the release is nbgrader's", () => {
  const cellsOf = (text = "") =>
    readIpynb(text, "rain.ipynb").cells.map(({ source, metadata }) => ({ source, metadata }));
  expect(cellsOf(ours.release["rain/rain.ipynb"])).toEqual(cellsOf(theirs.release));
  expect(theirs.release).toContain("  fail()");
  expect(ours.release["rain/data/rain.csv"]).toBe(RAIN_CSV);
});

test("each student gets the marks that their answers earn", () => {
  expect(ours.marks).toEqual({
    right: marks(1, 2, 1, 2),
    wrong: marks(1, 0, 0, 1),
    quitter: marks(1, 2, 0, 2),
    looper: marks(1, 2, 0, 2),
    cheat: marks(1, 0, 0, 1),
  });
});

test("nbgrader agrees, but gives an R test full marks whatever number it ends in", () => {
  expect(theirs.marks).toEqual({
    right: { rain: ours.marks.right },
    wrong: { rain: { ...ours.marks.wrong, "extremes-test": 2 } },
  });
});

test("feedback shows R's code, figures and errors, and no hidden test", () => {
  const page = ours.feedback["wrong.html"] ?? "";
  expect(page).toContain('<span class="hljs-keyword">function</span>');
  expect(page).toContain("[1] 80 55 40 25");
  expect(page).toContain("data:image/png;base64,");
  expect(page).toContain("factorial(0) == 1 is not TRUE");
  expect(page).toContain("also ran hidden tests");
  expect(page.replace(/<[^>]*>/g, "")).not.toMatch(/17, NA, 19|\.markbook/);
  expect(ours.feedback["looper.html"]).toContain("time limit of 6 s");
});
