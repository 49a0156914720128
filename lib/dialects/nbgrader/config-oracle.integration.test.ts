import { afterAll, beforeAll, expect, test } from "vitest";
import { getPipeline } from "@/lib/assignments/get-pipelines";
import { DEFAULT_LIMITS } from "@/lib/assignments/limits";
import { generateRelease, getAssignmentFiles } from "@/lib/assignments/release";
import { readSource } from "@/lib/dialects/source";
import { getMarkSheet } from "@/lib/grading/get-mark-sheet";
import { inspectByRunning } from "@/lib/jobs/inspect-by-running";
import { startWorker } from "@/lib/jobs/worker";
import { readNotebook } from "@/lib/notebook/file";
import { readIpynb, writeIpynb } from "@/lib/notebook/ipynb";
import { loadFiles } from "@/lib/storage/files";
import { getRenderedSubmission } from "@/lib/submissions/get-submission";
import { assignmentIn, newCourse, type TestAssignment } from "@/testing/course";
import { type Files, namedBytes } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import {
  answerCell,
  type Change,
  code,
  lines,
  lockedCell,
  manualCell,
  notebookOf,
  prose,
  taskCell,
  testCell,
  write,
} from "@/testing/nbgrader";
import { releasedNotebook } from "@/testing/nbgrader-course";
import { createOracleCourse } from "@/testing/nbgrader-oracle";
import { ensureR } from "@/testing/r";

withDatabase();

const CONFIG = String.raw`
c.IncludeHeaderFooter.header = "source/header.ipynb"
c.IncludeHeaderFooter.footer = "source/footer.ipynb"
SIGN = "#" * 2
c.ClearSolutions.begin_solution_delimeter = SIGN + " <<"
c.ClearSolutions.end_solution_delimeter = f"{SIGN} >>"
c.ClearSolutions.code_stub = dict(python="# À vous\n" 'pass')
c.ClearSolutions.text_stub = """Say why.

Be brief."""
c.ClearSolutions.enforce_metadata = False
c.ClearHiddenTests.begin_test_delimeter = "HIDE"
c.ClearHiddenTests.end_test_delimeter = "SHOW"
c.ClearMarkScheme.begin_mark_scheme_delimeter = "[staff]"
c.ClearMarkScheme.end_mark_scheme_delimeter = "[/staff]"
c.Autograde.exclude_overwriting = {"hw": ["scale.py"]}
c.CourseDirectory.ignore.append("*.log")
c.Execute.timeout = 45
`;

const solved = (text: string) => lines("## <<", text, "## >>");
const VALUES = `n, x, word, xs, table = 3, 2 / 3, "It's é\\n", [2, 1], {"k": (1, None)}`;

const SOURCE: Files = {
  "source/header.ipynb": writeIpynb(
    notebookOf([prose("rules", "Work alone."), lockedCell(code("imports", "import limit, scale"))]),
  ),
  "source/footer.ipynb": writeIpynb(notebookOf([testCell("limit", 1, "assert limit.TOP == 9")])),
  "source/hw/hw.ipynb": writeIpynb(
    notebookOf([
      answerCell("values", solved(VALUES)),
      testCell("plain", 1, "### AUTOTEST n; x;\nn += 1\n#AUTOTEST  n == 4; type(n) ; None"),
      testCell(
        "hashed",
        2,
        "### HASHED AUTOTEST word; xs\n# HIDE\n# HASHED AUTOTEST table\n# SHOW",
      ),
      testCell("unseen", 4, '# HIDE\n# AUTOTEST table["k"]; word\n# SHOW'),
      testCell("scaled", 8, "### AUTOTEST scale.FACTOR * n"),
      lockedCell(code("given", solved("spare = 1"))),
      manualCell(prose("why", "Because."), 3),
      taskCell("style", 1, lines("Be tidy.", "[staff]", "Names.", "[/staff]")),
    ]),
  ),
  "source/hw/scale.py": "FACTOR = 2",
  "source/hw/limit.py": "TOP = 9",
  "source/hw/staff.log": "Notes",
};

const STUDENTS: Record<string, [Change[], Files]> = {
  imogen: [[write("values", VALUES), write("why", "So.")], { "scale.py": "FACTOR = 3" }],
  tariq: [
    [write("values", VALUES.replace("None", "0"))],
    { "scale.py": "FACTOR = 1 + 1", "limit.py": "TOP = 0" },
  ],
};

let oracle: Awaited<ReturnType<typeof createOracleCourse>>;
let hw: TestAssignment;
let stockTemplates: string;
const theirRelease = async () => readIpynb(await oracle.read("release/hw/hw.ipynb"), "hw.ipynb");

beforeAll(async () => {
  oracle = await createOracleCourse();
  const writeAll = (files: Files) =>
    Promise.all(Object.entries(files).map(([path, content]) => oracle.write(path, content)));
  await oracle.nbgrader("generate_config");
  stockTemplates = await oracle.readInstalled("docs/source/user_guide/autotests.yml");
  const files: Files = {
    ...SOURCE,
    "nbgrader_config.py": (await oracle.read("nbgrader_config.py")) + CONFIG,
    "autotests.yml": stockTemplates,
  };
  await writeAll(files);
  await oracle.nbgrader("generate_assignment", "hw");
  const release = await theirRelease();
  for (const [student, [changes, own]] of Object.entries(STUDENTS)) {
    const cells = changes.reduce((current, change) => change(current), release.cells);
    const work = { ...own, "hw.ipynb": writeIpynb({ ...release, cells }) };
    for (const [path, content] of Object.entries(work)) {
      files[`submitted/${student}/hw/${path}`] = content;
    }
  }
  await writeAll(files);

  const course = await newCourse();
  expect(await course.drop(files)).toMatchObject({ notes: [], assignments: [{ problems: [] }] });
  hw = await assignmentIn(course, "hw");
  await expect(generateRelease(hw.instructor, hw.assignmentId)).rejects.toThrow(
    "Try again when it has been validated",
  );
  const stop = await startWorker(2);
  await Promise.all([hw.settle(), oracle.nbgrader("autograde", "hw")]).finally(stop);
});

afterAll(() => oracle.remove());

test("a configured course has the release that nbgrader makes, salts and checksums too", async () => {
  await generateRelease(hw.instructor, hw.assignmentId);
  const { files } = await getAssignmentFiles(hw.instructor, hw.assignmentId, "release");
  expect(files.map(({ path }) => path)).toEqual(["hw.ipynb", "limit.py", "scale.py"]);
  const [ours] = (await loadFiles(files.slice(0, 1))).map((file) => readNotebook(file, "ipynb"));
  expect(ours?.cells).toEqual((await theirRelease()).cells);
  expect(await getPipeline(hw.instructor, hw.assignmentId)).toMatchObject({
    settings: { cellSeconds: 45 },
    source: { problems: [], engine: { name: "warm" } },
  });
});

test("work on nbgrader's release gets nbgrader's marks, with no repair but a replaced file", async () => {
  const ours: Record<string, { hw: Record<string, number | null> }> = {};
  const repairs: string[] = [];
  for (const { student, submission } of await hw.rows()) {
    const id = submission?.id ?? "";
    const { questions } = await getMarkSheet(hw.instructor, id);
    ours[student.handle] = {
      hw: Object.fromEntries(questions.map(({ id, score }) => [id, score?.points ?? null])),
    };
    repairs.push(
      ...(await getRenderedSubmission(hw.instructor, id)).repairs.map(({ message }) => message),
    );
  }
  expect(ours).toEqual(await oracle.marks());
  expect(Object.values(ours).map(({ hw }) => [hw.plain, hw.hashed, hw.scaled])).toEqual([
    [1, 2, 0],
    [1, 0, 8],
  ]);
  expect(repairs).toEqual(["limit.py was changed, so the source's was used."]);
});

test("the stock templates expand in R", async () => {
  await ensureR();
  const cells = [
    answerCell("a", "# BEGIN SOLUTION\nok <- TRUE\n# END SOLUTION"),
    testCell("t", 1, "# AUTOTEST ok\n# HASHED AUTOTEST 'a'"),
  ];
  const notebook = {
    ...notebookOf(cells),
    metadata: { kernelspec: { name: "ir", language: "R" } },
  };
  const files = namedBytes({ "hw.ipynb": writeIpynb(notebook), "autotests.yml": stockTemplates });
  const { problems, reading } = await inspectByRunning(files, [], { limits: DEFAULT_LIMITS });
  expect(problems).toEqual([]);
  const expanded = releasedNotebook(readSource(files, reading)).cells[1]?.source;
  expect(expanded).toContain('setequal(toString(class(ok)), "logical"))');
  expect(expanded).toMatch(/digest\(paste\(toString\('a'\), "\w+"\)\), "[0-9a-f]{32}"/);
});
