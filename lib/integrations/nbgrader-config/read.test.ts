import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { lines } from "@/testing/nbgrader";
import { readNbgraderConfig } from "./read";

const read = (...code: string[]) => readNbgraderConfig(lines(...code));
const said = (...code: string[]) =>
  read(...code).unapplied.map(({ severity, line, message }) => `${severity} ${line}: ${message}`);

const BEGIN = "c.ClearHiddenTests.begin_test_delimeter";
const DEFAULT_IGNORE = [".ipynb_checkpoints", "*.pyc", "__pycache__", "feedback"];

describe("values", () => {
  test.each([
    [String.raw`"a\n\u00e9\x41"`, "a\néA"],
    [String.raw`r"a\n"`, String.raw`a\n`],
    ['"""a\n  "b" # c\n"""', 'a\n  "b" # c\n'],
    ["(\n  'a'  # first\n  u\"b\"\n)", "ab"],
    ['"a" \\\n  "b"', "ab"],
    ['"#" * 3 + " " + word', "### here"],
    ['f"{word} {{x}} {count}"', "here {x} 2"],
    ['words["a"]', "b"],
    ['""', ""],
  ])("%s is read", (written, textStub) => {
    const variables = ['word = "here"; count = 2', 'words = dict(a="b")'];
    const config = read(...variables, `c.ClearSolutions.text_stub = ${written}`);
    expect([config.settings, config.unapplied]).toEqual([{ textStub }, []]);
  });

  test.each([
    'os.environ["STUB"]',
    '"a" if x else "b"',
    '"a".upper()',
    '"%s" % "a"',
    'f"{nobody}"',
    'f"{1 + 1}"',
    'b"a"',
    String.raw`"\N{BULLET}"`,
    '["a"][0]',
    '("a",)',
    "None",
    "3",
  ])("%s is not guessed at", (written) => {
    expect(said("", `c.ClearSolutions.text_stub = ${written}`)).toEqual([
      "warning 2: This sets ClearSolutions.text_stub, which is not applied. Give it as plain text, outside any block.",
    ]);
  });

  test.each([
    ['c.ClearSolutions.code_stub = {\n  "python": "p",\n  "R": "r",\n}'],
    ['c.ClearSolutions.code_stub = dict(python="p", R="r")'],
    ['c.ClearSolutions.code_stub["python"] = "p"', "c.ClearSolutions.code_stub.update(R='r')"],
    ['c.ClearSolutions.code_stub.update({"python": "p", "R": "r"})'],
    ['stubs = {"python": "p"}', "c.ClearSolutions.code_stub = stubs", 'stubs["R"] = "r"'],
    ['base = {"R": "r"}', 'c["ClearSolutions"]["code_stub"] = {**base, "python": "p"}'],
    [
      "config = get_config()",
      "cs = config.ClearSolutions",
      'cs.code_stub = {"python": "p", "R": "r"}',
    ],
    ['c.GenerateAssignment.ClearSolutions.update(code_stub={"python": "p", "R": "r"})'],
  ])("a dictionary is built by %j", (...code) => {
    const { settings, unapplied } = read(...code);
    expect([settings, unapplied]).toEqual([{ codeStubs: { python: "p", R: "r" } }, []]);
  });

  test.each([
    [['c.CourseDirectory.ignore = ("a", "b")'], ["a", "b"]],
    [['c.CourseDirectory.ignore = ["a"] + ["b"]', 'c.CourseDirectory.ignore.remove("a")'], ["b"]],
    [['c.CourseDirectory.ignore += ["a"]'], [...DEFAULT_IGNORE, "a"]],
    [
      ['c.CourseDirectory.ignore.append("a")', 'c.CourseDirectory.ignore.extend(["b"])'],
      [...DEFAULT_IGNORE, "a", "b"],
    ],
  ])("a list is built by %j", (code, ignore) => {
    expect(read(...code)).toMatchObject({ settings: { ignore }, unapplied: [] });
  });

  test.each([
    ['c.CourseDirectory.ignore = [x for x in "ab"]'],
    ["c.CourseDirectory.ignore.append(name())"],
    ['globs = ["a"]', "c.CourseDirectory.ignore = globs", "if x:\n  globs.clear()"],
  ])("a list is not applied in part after %j", (...code) => {
    expect(read(...code).settings).toEqual({});
    expect(said(...code).join()).toContain("CourseDirectory.ignore, which is not applied");
  });

  test.each([
    ["c.Execute.timeout = 2 * 60", 120],
    ["c.Execute.timeout = 45\nc.ExecutePreprocessor.timeout = 90", 45],
    ["c.ExecutePreprocessor.timeout = None", 3600],
    ["c.Execute.timeout = -1", 3600],
    ["c.Execute.timeout = 10_000", 3600],
  ])("%j gives a cell %i s", (code, seconds) => {
    expect(read(code)).toMatchObject({ cellSeconds: seconds, unapplied: [] });
  });

  test("any text is read back", async () => {
    await fc.assert(
      fc.property(fc.string({ unit: "grapheme" }), (text) => {
        const { settings } = read(`c.ClearSolutions.text_stub = ${JSON.stringify(text)} # "`);
        expect(settings.textStub).toBe(text);
      }),
    );
  });
});

describe("a marker", () => {
  test.each([BEGIN, "c.ClearHiddenTests.begin_test_delimiter"])("is read from %s", (option) => {
    expect(read(`${option} = "HIDE"`).settings).toEqual({
      markers: { "BEGIN HIDDEN TESTS": "HIDE" },
    });
  });

  test("is read through a variable of the same name", () => {
    const { settings, unapplied } = read(
      'begin_test_delimeter = "A"',
      `${BEGIN} = begin_test_delimeter`,
    );
    expect([settings.markers, unapplied]).toEqual([{ "BEGIN HIDDEN TESTS": "A" }, []]);
  });

  test.each([
    `${BEGIN} = name()`,
    `${BEGIN} = ""`,
    `${BEGIN} = "a\\nb"`,
    `${BEGIN} += "!"`,
    `${BEGIN} = "HIDE`,
    `${BEGIN}: str = "HIDE"`,
    `${BEGIN}, x = "HIDE", 1`,
    `if x: ${BEGIN} = "HIDE"`,
    `${BEGIN} = "A"\ntry:\n  pass\nexcept E:\n  ${BEGIN} = "B"`,
    `word = "A"\nif x:\n  word = "B"\n${BEGIN} = word`,
    `word = "A"\nfor word in x: pass\n${BEGIN} = word`,
    `word = "A"\nfrom marks import word\n${BEGIN} = word`,
    `x = (\n${BEGIN} = "HIDE"`,
    `x = """\n${BEGIN} = "HIDE"`,
    'setattr(c.ClearHiddenTests, "begin_test_delimeter", "HIDE")',
    'def set(to):\n  to.ClearHiddenTests.begin_test_delimeter = "HIDE"',
    'options = dict(begin_test_delimeter="HIDE")\nc.ClearHiddenTests.merge(options)',
    'c.merge(Config({"ClearHiddenTests": {"begin_test_delimeter": "HIDE"}}))',
    'c.ClearSolutions.begin_test_delimeter = "HIDE"',
    'c.ClearHiddenTests.begin_tests_delimeter = "HIDE"',
    "c.InstantiateTests.autotest_delimiter = x",
  ])("that cannot be read is an error: %j", (code) => {
    expect(said(code).filter((line) => line.startsWith("error"))).not.toEqual([]);
  });

  test("is still an error after any number of other faults", () => {
    const all = said(...Array(60).fill("call()"), `${BEGIN} = x`);
    expect(all.slice(-2)).toEqual([
      expect.stringMatching(/^error 61/),
      "warning undefined: 11 more lines are not applied.",
    ]);
  });

  test.each([
    'load_subconfig("a.py")',
    "exec(text)",
    "c = adjust(c)",
    "c.ClearSolutions.update(x)",
  ])("may be set unseen by %s", (code) => {
    expect(read(code).unapplied).toMatchObject([{ severity: "warning", loadsMore: true }]);
  });
});

test("what is not applied is listed by line, and what is not needed apart", () => {
  const code = [
    '"""The begin_solution_delimeter is as usual."""',
    "import os",
    "c = get_config()  # noqa",
    "home = os.getcwd()",
    "c.Exchange.root = home",
    "if home:",
    '    c.NbGrader.logfile = "log"',
    '    c.ClearSolutions.text_stub = "Answer"',
    'c.AssignLatePenalties.plugin_class = "late.Own"',
    'print("read")',
    "c.ClearSolutions.text_stubb = 1",
    "c.LockCells.lock_all_cells = False",
  ];
  expect(said(...code)).toEqual([
    expect.stringMatching(/^warning 8: .*text_stub, .*outside any block/),
    expect.stringMatching(/^warning 9: .*plugin_class.*Deadlines page/),
    expect.stringMatching(/^warning 10: This is not understood/),
    expect.stringMatching(/^warning 11: .*text_stubb.*spelling/),
  ]);
  expect(read(...code).unneeded).toEqual([
    "Exchange.root",
    "NbGrader.logfile",
    "LockCells.lock_all_cells",
  ]);
});

test("a course keeps the id that a block gives it", () => {
  expect(read("if True:", '  c.CourseDirectory.course_id = "geo"').code).toBe("geo");
});

test("a file that is too large, or that grows without end, is stopped", () => {
  expect(() => read("#".repeat(1_000_001))).toThrow("larger than 1 MB");
  expect(() => read("a;".repeat(20_000))).toThrow("more than 20000");
  const doubling = ['a = "ab"', ...Array(80).fill("a = a + a"), "c.ClearSolutions.text_stub = a"];
  expect(read(...doubling).settings).toEqual({});
  expect(
    read(`c.CourseDirectory.ignore = ${"[".repeat(9000)}${"]".repeat(9000)}`).settings,
  ).toEqual({});
});

test("whatever surrounds it, a marker is either read or an error", async () => {
  const pieces = [
    ..."()[]{},:=+*.;\\'\"\n",
    " ",
    "\n  ",
    "c",
    "x",
    "if ",
    '"""',
    "dict",
    ".update",
    "1",
  ];
  const noise = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((all) => all.join(""));
  await fc.assert(
    fc.property(noise, noise, (before, after) => {
      // Between two such quotes it is only text.
      fc.pre(!/"""|'''/.test(before) || !/"""|'''/.test(after));
      const { settings, unapplied } = read(before, "", `${BEGIN} = 'HIDE'`, "", after);
      const isRefused = unapplied.some(({ severity }) => severity === "error");
      expect(isRefused || settings.markers?.["BEGIN HIDDEN TESTS"] === "HIDE").toBe(true);
    }),
    { numRuns: 500 },
  );
});
