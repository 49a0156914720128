import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { leakWarnings } from "@/lib/leaks/find-leaks";
import { writeIpynb } from "@/lib/notebook/ipynb";
import type { Cell } from "@/lib/notebook/types";
import { type Files, namedBytes } from "@/testing/course-files";
import {
  answerCell,
  code,
  hidden,
  lines,
  lockedCell,
  manualCell,
  notebookOf,
  prose,
  solution,
  TIDES,
  taskCell,
  testCell,
} from "@/testing/nbgrader";
import { releasedNotebook, sourceIn, storedFiles } from "@/testing/nbgrader-course";
import { describeProblem } from "../problems";
import { inspectSource, releaseSource, type Source } from "../source";
import { rebuildSubmission } from "../submission";
import { nbgrader } from ".";
import { matchesGlob } from "./file-rules";

const saved = (...cells: Cell[]) => writeIpynb(notebookOf(cells));
const course = (config: string[], cells: Cell[], more: Files = {}): Files => ({
  "nbgrader_config.py": lines(...config),
  "source/hw/hw.ipynb": saved(...cells),
  ...more,
});
const texts = (source: Source) => releasedNotebook(source).cells.map((cell) => cell.source);
const problems = (source: Source) =>
  inspectSource(source, []).problems.map((each) => `${each.severity} ${describeProblem(each)}`);

const ANSWER = answerCell("a", solution("x = 1"));
const TEST = testCell("t", 1, "assert x");
const MARKERS = [
  'c.ClearSolutions.begin_solution_delimeter = "# <<"',
  'c.ClearSolutions.end_solution_delimeter = "# >>"',
  'c.ClearHiddenTests.begin_test_delimeter = "HIDE THIS"',
  'c.ClearHiddenTests.end_test_delimeter = "SHOW AGAIN"',
  'c.ClearMarkScheme.begin_mark_scheme_delimeter = "[staff]"',
  'c.ClearMarkScheme.end_mark_scheme_delimeter = "[/staff]"',
];

describe("markers and stubs", () => {
  test("the course's own hide what the standard ones would, in the release and in feedback", async () => {
    const stubs = [
      String.raw`c.ClearSolutions.code_stub = {"python": "# To do\npass"}`,
      'c.ClearSolutions.text_stub = "Say why."',
    ];
    const source = await sourceIn(
      course(
        [...MARKERS, ...stubs],
        [
          answerCell("a", lines("def f():", "    # <<", "    return 41", "    # >>")),
          testCell("t", 1, lines("f()", "# HIDE THIS", "assert f() == 41", "# SHOW AGAIN")),
          manualCell(prose("m", "Because."), 1),
          taskCell("k", 1, lines("Be tidy.", "[staff]", "Names.", "[/staff]")),
        ],
      ),
    );
    expect(problems(source)).toEqual([]);
    expect(texts(source)).toEqual([
      "def f():\n    # To do\n    pass",
      "f()",
      "Say why.",
      "Be tidy.",
    ]);
    const release = releaseSource(source, "hw");
    expect(Buffer.concat(release.map(({ bytes }) => bytes)).toString()).not.toMatch(/HIDE|staff/);
    const { notebooks, repairs } = rebuildSubmission(source, release);
    const secret = notebooks[0]?.rebuilt.cells.filter((cell) => cell.secret) ?? [];
    expect(repairs).toEqual([]);
    expect(secret.map(nbgrader.conceal)).toEqual([
      { source: "f()", secrets: ["assert f() == 41"] },
      { source: "Be tidy.", secrets: ["Names."] },
    ]);
  });

  test("an answer left blank in a release with the standard stubs is still unanswered", async () => {
    const cells = [
      manualCell(prose("m", "Because."), 1),
      manualCell(prose("n", lines("Why?", "BEGIN SOLUTION", "So.", "END SOLUTION")), 1),
      manualCell(code("o", lines("x = 0", "# <<", "x = 1", "# >>")), 1),
    ];
    const handedIn = releaseSource(await sourceIn(course([], cells)), "hw");
    const source = await sourceIn(course([...MARKERS, 'c.ClearSolutions.text_stub = "…"'], cells));
    const rebuilt = rebuildSubmission(source, handedIn).notebooks[0]?.rebuilt;
    expect(rebuilt?.cells.map(({ role }) => role)).toEqual(["starter", "starter", "starter"]);
  });

  test("a standard marker that was switched off still hides, with a warning", async () => {
    const source = await sourceIn(
      course(MARKERS, [answerCell("a", "# <<\n# >>"), testCell("t", 1, hidden("assert 1"))]),
    );
    expect(texts(source)[1]).toBe("");
    expect(problems(source)).toEqual([
      expect.stringMatching(/^warning hw.ipynb, cell 2: .*Both are obeyed/),
    ]);
  });

  test.each([
    ["# HIDE THIS\nassert x", '"HIDE THIS" has no "SHOW AGAIN"'],
    ["# hide this\nassert x\n# SHOW AGAIN", '"SHOW AGAIN" has no "HIDE THIS"'],
    ["# hide this\nassert x\n# show again", '"# hide this" is not a marker'],
  ])("%j is an error in the course's own words", async (text, message) => {
    const source = await sourceIn(course(MARKERS, [ANSWER, testCell("t", 1, text)]));
    expect(problems(source).filter((line) => line.startsWith("error"))).toEqual([
      expect.stringContaining(message),
    ]);
  });

  test("settings that are loaded from elsewhere stop only a notebook with strange markers", async () => {
    const config = ['load_subconfig("more.py")'];
    const strange = testCell("t", 1, "### START SECRET\nassert x\n### STOP SECRET");
    const warned = expect.stringMatching(/^warning nbgrader_config.py, line 1/);
    expect(problems(await sourceIn(course(config, TIDES.cells)))).toEqual([warned]);
    expect(problems(await sourceIn(course(config, [ANSWER, strange])))).toEqual([
      warned,
      expect.stringMatching(/^error hw.ipynb, cell 2: "### START SECRET" looks like a marker/),
    ]);
  });

  test("without enforce_metadata, regions may be anywhere, and no submission is given a solution", async () => {
    const cells = [
      code("p", lines(solution("y = 2"), hidden("y"))),
      lockedCell(code("l", solution("z = 3"))),
      TEST,
    ];
    const lax = ["ClearSolutions", "ClearHiddenTests"].map(
      (name) => `c.${name}.enforce_metadata = False`,
    );
    expect(problems(await sourceIn(course([], cells)))).toHaveLength(3);
    const source = await sourceIn(course(lax, cells));
    expect(problems(source)).toEqual([]);
    const rebuilt = rebuildSubmission(source, releaseSource(source, "hw")).notebooks[0]?.rebuilt;
    expect(JSON.stringify(rebuilt?.cells)).not.toMatch(/y = 2|z = 3/);
  });

  test("whatever the markers, what they enclose is refused or left out", async () => {
    const marker = fc.oneof(
      fc.stringMatching(/^[A-Z<>#* ]{1,6}$/),
      fc.constantFrom("SOLUTION", "END SOLUTION", "BEGIN", "BEGIN HIDDEN TESTS", "END MARK SCHEME"),
    );
    await fc.assert(
      fc.asyncProperty(marker, marker, async (begin, end) => {
        const config = [
          `c.ClearHiddenTests.begin_test_delimeter = "${begin}"`,
          `c.ClearHiddenTests.end_test_delimeter = "${end}"`,
        ];
        const guarded = testCell("t", 1, lines(`# ${begin}`, "secret", `# ${end}`));
        const source = await sourceIn(course(config, [guarded]));
        const isRefused = problems(source).some((line) => line.startsWith("error"));
        expect(isRefused || !texts(source).join().includes("secret")).toBe(true);
      }),
    );
  });
});

describe("a header and a footer", () => {
  const config = [
    'c.IncludeHeaderFooter.header = "top.ipynb"',
    'c.IncludeHeaderFooter.footer = "end.ipynb"',
  ];
  const frame = {
    "top.ipynb": saved(prose("rules", "Rules"), prose("a", "Same id"), prose("", "No id")),
    "end.ipynb": saved(testCell("last", 2, "assert x")),
  };

  test("surround the notebook, whose cells keep their ids", async () => {
    const source = await sourceIn(course(config, [ANSWER, code("", "x"), TEST], frame));
    const ids = ["rules", "cell-0-1", "cell-0-2", "a", "cell-2", "t", "last"];
    expect(releasedNotebook(source).cells.map(({ id }) => id)).toEqual(ids);
    expect(releaseSource(source, "hw").map(({ path }) => path)).toEqual(["hw.ipynb"]);
    expect(inspectSource(source, []).questions.map(({ id }) => id)).toEqual(["t", "last"]);
  });

  test("leave each problem at the cell that its author sees", async () => {
    const source = await sourceIn(course(config, [ANSWER, testCell("last", 0, "assert x")], frame));
    expect(problems(source)).toEqual([
      'warning hw.ipynb, cell 2: "last" is worth 0 points.',
      expect.stringMatching(/^error end.ipynb, cell 1: .* already used by cell 2\./),
    ]);
  });

  test("leave a leak at the cell that its author sees, too", async () => {
    const secret = "assert total([3, 1, 4, 1, 5]) == 14";
    const cells = [ANSWER, testCell("t", 1, hidden(secret)), prose("p", secret)];
    expect(leakWarnings(await sourceIn(course(config, cells, frame))).map(describeProblem)).toEqual(
      [expect.stringMatching(/^hw.ipynb, cell 3: Students can read the hidden test of cell 2 in/)],
    );
  });

  test("are named when missing or damaged", async () => {
    expect(problems(await sourceIn(course(config, [ANSWER, TEST], { "end.ipynb": "{" })))).toEqual([
      expect.stringMatching(/^warning nbgrader_config.py: The header top.ipynb is not among/),
      expect.stringMatching(/^error end.ipynb/),
    ]);
  });
});

describe("files", () => {
  const support = (...paths: string[]) =>
    Object.fromEntries(paths.map((path) => [`source/hw/${path}`, "source's"]));
  const besideWork = (source: Source, own: Files) => {
    const work = [...releaseSource(source, "hw").slice(0, 1), ...namedBytes(own)];
    const { files, repairs } = rebuildSubmission(source, work);
    return {
      ...Object.fromEntries(files.map(({ path, bytes }) => [path, Buffer.from(bytes).toString()])),
      said: repairs.map(({ message }) => message),
    };
  };

  test("an ignored one is nowhere, and one that is not included is only in runs", async () => {
    const config = [
      'c.CourseDirectory.ignore = ["drafts", "*.log"]',
      'c.CourseDirectory.include = ["*.csv", "*.log"]',
    ];
    const files = support("drafts/a.csv", "data/b.log", "data/c.csv", "checks.py", "autotests.yml");
    const source = await sourceIn(course(config, TIDES.cells, files));
    expect(releaseSource(source, "hw").map(({ path }) => path)).toEqual(["hw.ipynb", "data/c.csv"]);
    expect(Object.keys(besideWork(source, {}))).toEqual(["checks.py", "data/c.csv", "said"]);
  });

  test("one with the course's markers in it is left out", async () => {
    const files = { "source/hw/key.py": "# <<\nx = 1\n# >>", "source/hw/shift.py": "x = 1 # << 2" };
    const source = await sourceIn(course(MARKERS, [], files));
    expect(source.support.map(({ path }) => path)).toEqual(["shift.py"]);
  });

  test("a student's own copy counts only where this assignment allows it", async () => {
    const config = [
      'c.Autograde.exclude_overwriting = {"hw": ["./lib/a.py", "b.py", "key.txt"], "other": ["c.py"]}',
      'c.CourseDirectory.include = ["*.py"]',
    ];
    const source = await sourceIn(
      course(config, TIDES.cells, support("lib/a.py", "b.py", "c.py", "key.txt")),
    );
    expect(besideWork(source, { "lib/a.py": "mine", "c.py": "mine" })).toEqual({
      ...{ "lib/a.py": "mine", "b.py": "source's", "c.py": "source's" },
      said: [
        "b.py was not handed in, so the source's was used.",
        "c.py was changed, so the source's was used.",
      ],
    });
  });

  test.each([
    ["a.py", "*.py", true],
    ["a.pyc", "*.py", false],
    ["q1.txt", "q[0-9].t?t", true],
    ["q1.txt", "q[!0-9].txt", false],
    ["a+(b).[", "a+(b).[", true],
    ["a".repeat(200), `${"*a".repeat(50)}b`, false],
  ])("%s against %s is %s", (name, glob, matches) => {
    expect(matchesGlob(name, glob)).toBe(matches);
  });

  test("a course that changes nothing stores no settings, and no password is ever stored", async () => {
    const idle = [
      'c.CourseDirectory.db_url = "postgresql://me:hunter2@db/marks"',
      'c.CourseDirectory.ignore = ["*.pyc", "*.log"]',
      'c.ClearSolutions.begin_solution_delimeter = "BEGIN SOLUTION"',
      'c.ClearSolutions.text_stub = "YOUR ANSWER HERE"',
      'c.Autograde.exclude_overwriting = {"other": ["a.py"]}',
      "c.Execute.timeout = 90",
    ];
    const more = { ...support("a.py"), "autotests.yml": "python3:" };
    const kept = (await storedFiles(course(idle, TIDES.cells, more))).filter(
      ({ bytes }) => bytes.length,
    );
    expect(kept.map(({ path }) => path)).toEqual(["hw.ipynb", "a.py"]);
    const all = await storedFiles(course([...idle, ...MARKERS], TIDES.cells, more));
    expect(Buffer.concat(all.map(({ bytes }) => bytes)).includes("hunter2")).toBe(false);
  });
});
