import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "@/lib/assignments/limits";
import type { AnySource } from "@/lib/assignments/versions";
import { inspectSource, readSource, releaseSource } from "@/lib/dialects/source";
import { inspectByRunning } from "@/lib/jobs/inspect-by-running";
import { readNotebook, writeNotebook } from "@/lib/notebook/file";
import type { NamedBytes, Notebook } from "@/lib/notebook/types";
import { digestOf, storeFiles } from "@/lib/storage/files";
import { namedBytes } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import * as jg from "@/testing/jupygrader";
import { edit } from "@/testing/mograder";
import * as tides from "@/testing/mograder-tides";
import * as nb from "@/testing/nbgrader";
import { storedFiles } from "@/testing/nbgrader-course";
import { ensureR } from "@/testing/r";
import { RAIN_CSV, RAINFALL, rainfallAnswers, WRONG_RAINFALL } from "@/testing/r-rainfall";
import { planCheck, runCheck } from "./run-check";
import type { CheckReport } from "./types";

withDatabase();

const { lines, code, write, hidden, solution, answerCell, testCell } = nb;
const conditions = { limits: DEFAULT_LIMITS };

/** A version and the work of a student who made these changes to its release. */
async function prepare(source: NamedBytes[], changes: nb.Change[], { mustRun = false } = {}) {
  const { questions, reading } = mustRun
    ? await inspectByRunning(source, [], conditions)
    : { ...inspectSource(readSource(source), []), reading: {} };
  const files = await storeFiles(source);
  const ids = { id: randomUUID(), assignmentId: randomUUID(), digest: digestOf(files) };
  const version = { ...ids, files, questions, reading, engine: null } as AnySource;
  const [file] = releaseSource(readSource(source, reading), "hw") as [NamedBytes];
  const release = readNotebook(file, file.path.endsWith(".py") ? "marimo" : "ipynb");
  const cells = changes.reduce((now, change) => change(now), release.cells);
  const work = await storeFiles([{ ...file, bytes: writeNotebook({ ...release, cells }) }]);
  return { version, work };
}

const ipynb = (notebook: Notebook, more = {}) =>
  namedBytes({ "hw.ipynb": writeNotebook(notebook), ...more });

const told = ({ questions }: CheckReport) =>
  questions.map(({ name, tests, isByHand, hasHiddenTests, absence }) =>
    [
      name,
      ...tests.map((each) =>
        [each.name, each.state, each.reason?.message].filter(Boolean).join(" "),
      ),
      ...[isByHand && "by hand", hasHiddenTests && "hidden", absence].filter(Boolean),
    ].join(" | "),
  );

/** Raises with each of these words that it finds in its history, its names, modules and folder. */
const spy = (...words: string[]) =>
  lines(
    "def _spy():",
    "    import linecache, pathlib, sys",
    "    files = [p for p in pathlib.Path().rglob('*') if p.is_file()]",
    "    seen = [globals(), linecache.cache, list(sys.modules), files, [p.read_bytes() for p in files]]",
    `    words = [w[::-1] for w in ${JSON.stringify(words.map((word) => [...word].reverse().join("")))}]`,
    "    raise RuntimeError(' '.join(['found'] + [w for w in words if w in repr(seen)]))",
    "_spy()",
  );

/** Those of the words that the sandbox is given at all. The runner keeps tests out of a history. */
async function givenOf(words: string[], { version, work }: Awaited<ReturnType<typeof prepare>>) {
  const { plans } = await planCheck({ ...version, engine: { name: "warm" } }, work, conditions);
  const given = plans.map(({ request: { files, ...request } }) => [
    JSON.stringify(request),
    ...files.map(({ path, bytes }) => `${path} ${Buffer.from(bytes)}`),
  ]);
  return words.filter((word) => given.join().includes(word));
}

const TEMPLATES = lines(
  "python3:",
  "  dispatch: type({{snippet}})",
  "  normalize: str({{snippet}})",
  `  check: assert {{snippet}} == """{{value}}""", """{{message}}"""`,
  "  templates:",
  "    default: [{test: '{{snippet}}', fail: '{{snippet}} is wrong'}]",
);

test.concurrent("nbgrader with AUTOTEST: a notebook that searches itself finds only the release", async () => {
  const notebook = nb.notebookOf([
    answerCell("twice", lines("def twice(x):", solution("import netrc; return x * 2", "    "))),
    testCell("auto", 1, lines("### AUTOTEST twice(21)", hidden("### AUTOTEST twice(4321)"))),
    testCell(
      "shown",
      1,
      lines("said = 'visible words'", "assert twice(0) == 0", hidden("kept = 'hidden words'")),
    ),
    testCell("unseen", 1, lines("# Hidden.", hidden("assert open('key.csv').read()"))),
    answerCell("slow", lines("def slow():", solution("return 1", "    "))),
    testCell("slow-test", 1, "slow()"),
    answerCell("third", solution("third = 1 / 3")),
    testCell("third-test", 1, "assert third"),
    nb.manualCell(nb.prose("why", "model words"), 3),
    nb.taskCell("style", 1, lines("Be tidy.", nb.scheme("scheme words"))),
  ]);
  const source = await storedFiles({
    "nbgrader_config.py": 'c.CourseDirectory.include = ["*.ipynb", "data.csv"]',
    "autotests.yml": TEMPLATES,
    "source/hw/hw.ipynb": writeNotebook(notebook),
    "source/hw/data.csv": "data words",
    "source/hw/key.csv": "key words",
  });
  const secrets = ["x * 2", "netrc", "4321", "8642", "key.csv", "dispatch:"];
  const words = ["visible", "data", "hidden", "key", "model", "scheme"].map((w) => `${w} words`);
  const { version, work } = await prepare(
    source,
    [
      write("twice", "def twice(x):\n    return x * x"),
      write("shown", "pass"),
      write("slow", "import time\ndef slow():\n    time.sleep(600)"),
      write("third", "third = 1 / 0"),
      nb.addAfter("unseen", code("spy", spy(...words, ...secrets))),
    ],
    { mustRun: true },
  );
  const shares: number[] = [];
  const limits = { ...DEFAULT_LIMITS, cellSeconds: 3 };
  const warm = { ...version, engine: { name: "warm" as const } };
  const report = await runCheck(warm, work, { limits }, (share) => shares.push(share));
  expect(told(report)).toEqual([
    "auto | auto failed AssertionError: twice(21) is wrong",
    "shown | shown passed",
    "unseen",
    "slow-test | slow-test timed_out Stopped at the time limit of 3 s for a cell.",
    "third-test | third-test failed NameError: name 'third' is not defined",
    "why | by hand | unanswered",
    "style | by hand",
  ]);
  expect(report.firstFailures).toMatchObject([
    { role: "added", reason: { message: "RuntimeError: found visible words data words" } },
  ]);
  expect(await givenOf([...words, ...secrets], { version, work })).toEqual(words.slice(0, 2));
  expect(report.questions[4]?.cause).toMatchObject({ role: "answer", code: "third = 1 / 0" });
  expect(report.questions[0]?.tests[0]?.reason?.traceback).toContain("assert str(twice(21))");
  expect(report.repairs).toEqual([
    'The test "shown" was edited and has been restored; your version was not run.',
  ]);
  expect(shares).toEqual(shares.map((_, at) => (at + 1) / 9));
  expect(shares).toHaveLength(9);
});

test.concurrent("jupygrader: no grader-only cell runs, and an encoded test is not quoted", async () => {
  const words = ["DO NOT MODIFY", "halves are kept", "last_years", "naming honey", "max(weights)"];
  const { version, work } = await prepare(ipynb(jg.HIVES), [
    write("mean", jg.FLOOR_MEAN),
    write("peak", "peak = 3"),
    nb.addAfter("mean-test", code("spy", spy(...words))),
  ]);
  const report = await runCheck(version, work, conditions);
  expect(told(report)).toEqual([
    "mean-test | mean-test passed | hidden",
    "peak-test | peak-test failed AssertionError: the heaviest hive",
    "order-test | order-test passed",
    "why-item | by hand",
  ]);
  expect(report.firstFailures[0]?.reason.message).toBe("RuntimeError: found DO NOT MODIFY");
  expect(await givenOf([...words, "3 * 10"], { version, work })).toEqual(["DO NOT MODIFY"]);
  expect(JSON.stringify(report)).not.toContain("3 * 10");
});

test.concurrent("mograder: each visible check has its own message, and no other is named", async () => {
  const source = tides.TIDES.replace('check("Q3: Rises", [(a', 'check(f"Q3: {rises}", [(a');
  const words = ["TOLERANCE", "Other depths", "Below the datum", "0.3048", "raises a bulge"];
  const { version, work } = await prepare(
    namedBytes({ "hw.py": source }),
    [
      tides.answer.levels("3", "1"),
      tides.answer.metres("3.048"),
      tides.answer.rises("[1 / 0]"),
      edit.addAfter("Q2: Ten feet", spy(...words)),
    ],
    { mustRun: true },
  );
  const report = await runCheck(version, work, conditions);
  expect(told(report)).toEqual([
    "Q1 | Q1: Levels partial The range is off",
    "Q2 | Q2: Ten feet passed | hidden",
    "Q3 | Q3 not_run It needs rises, from a cell that did not finish.",
    "Discussion | by hand | unanswered",
  ]);
  expect(report.firstFailures[0]?.reason.message).toBe("RuntimeError: found TOLERANCE");
  expect(await givenOf(words, { version, work })).toEqual(["TOLERANCE"]);
  expect(report.questions[2]?.cause?.reason.message).toBe("ZeroDivisionError: division by zero");
  expect(JSON.stringify(version.questions)).toContain("Q3: [2.0, 2.0, -2.0]");
  expect(JSON.stringify(report)).not.toContain("2.0");
});

test.concurrent("R: tests call the student's function, and the solution's names stay unknown", async () => {
  await ensureR();
  const solved = lines("helper <- function() 1", "factorial <- function(n) prod(seq_len(n))");
  const cells = write("factorial", solution(solved))(RAINFALL.cells);
  const { version, work } = await prepare(
    ipynb({ ...RAINFALL, cells }, { "data/rain.csv": RAIN_CSV }),
    rainfallAnswers(WRONG_RAINFALL),
  );
  const [plan] = (await planCheck(version, work, conditions)).plans;
  expect(plan?.request.exercises).toEqual(["average", "factorial"]);
  expect(told(await runCheck(version, work, conditions))).toEqual([
    "average-test | average-test passed",
    "missing-test | missing-test passed",
    expect.stringMatching(/^factorial-test \| factorial-test failed .*factorial\(0\) == 1/),
    expect.stringMatching(/^extremes-test \| extremes-test partial It raised no error/),
    "why | by hand",
  ]);
});
