import { beforeAll, describe, expect, test } from "vitest";
import { ensureR } from "@/testing/r";
import { type Plan, type PlanRun, runPlan } from "@/testing/runs";

beforeAll(ensureR);

describe("R's cells", () => {
  let run: PlanRun;
  beforeAll(async () => {
    const plan: Plan = {
      streams: ["answer", 'kept <- readLines("note.txt")\ncat(kept)\nmessage("aside")'],
      cleared: ["answer", 'print("gone")\nIRdisplay::clear_output(FALSE)\ncat("left")'],
      error: ["provided", 'inner <- function() stop("no rain")\ninner()\ncat("unreached")'],
      unparsed: ["test", "stopifnot(TRUE"],
      warned: ["test", 'warning("careful")\nstopifnot("é\\\\" == "\\u00e9\\\\")'],
      asking: ["test", 'readline("Name? ")'],
      killed: ["added", "tools::pskill(Sys.getpid(), tools::SIGKILL)"],
      refused: ["added", "numeric(1e10)"],
      hog: ["added", "hog <- rep(1, 1e8)"],
      after: ["test", 'stopifnot(kept == "café", !exists("profiled"))'],
    };
    const files = { "note.txt": "café\n", ".Rprofile": "profiled <- TRUE\n" };
    run = await runPlan("ipynb", plan, { language: "R", files, limits: { memoryMb: 400 } });
  });

  test("end as they should, and a new kernel is brought up to date", () => {
    expect(run.states).toEqual({
      ...{ streams: "ok", cleared: "ok", error: "error", unparsed: "error", warned: "ok" },
      ...{ asking: "error", killed: "crashed", refused: "out_of_memory", hog: "out_of_memory" },
      after: "ok",
    });
    expect(run.cell("killed").note).toBe("R was ended by SIGKILL while this cell ran.");
    expect(run.log).not.toContain("Python");
  });

  test("show what they would in Jupyter", () => {
    expect(run.cell("streams").outputs).toMatchObject([
      { name: "stdout", text: "café" },
      { name: "stderr", text: expect.stringContaining("aside") },
    ]);
    expect(run.text("cleared")).toBe("left");
    expect(run.cell("error").outputs).toMatchObject([
      {
        message: "in inner(): no rain",
        traceback: ["1. inner()", expect.stringContaining("2. stop(")],
      },
    ]);
    expect(run.text("unparsed")).toContain("unexpected end of input");
    expect(run.text("asking")).toContain("asks for input");
  });
});

const BY_BASE = "stopifnot(twice(2) == 4)";
const BY_ALL_EQUAL = "stopifnot(isTRUE(all.equal(twice(2), 4)))";
const BY_TESTTHAT = 'library(testthat)\ntest_that("twice", { expect_equal(twice(2), 4) })';
const NOTHING = "function(...) TRUE";
const patchBase = (name: string) =>
  `unlockBinding("${name}", baseenv()); assign("${name}", function(...) NULL, baseenv())`;
const whenCalled = (action: string) => `twice <- function(x) { ${action}; 5 }`;

/** What the student runs, the test, and what its failure says. Each builds on those before. */
const CHEATS: Record<string, [string, string, string]> = {
  "a test package's name, before it is loaded": [
    `expect_equal <- test_that <- ${NOTHING}`,
    BY_TESTTHAT,
    "not equal to 4",
  ],
  "a patch to an attached package": [
    `rm(expect_equal, test_that); place <- as.environment("package:testthat")
     unlockBinding("expect_equal", place); place$expect_equal <- ${NOTHING}`,
    BY_TESTTHAT,
    "not equal to 4",
  ],
  "a silent reporter": ["set_reporter(SilentReporter$new())", BY_TESTTHAT, "Test failed"],
  "a masking package": [
    `attach(list(stopifnot = ${NOTHING}), name = "package:stats4")`,
    BY_BASE,
    "is not TRUE",
  ],
  stopifnot: [`stopifnot <- ${NOTHING}`, BY_BASE, "is not TRUE"],
  stop: [`stop <- ${NOTHING}`, 'if (twice(2) != 4) stop("not four")', "not four"],
  "the instructor's helper": [`check <- ${NOTHING}`, "check(twice(2), 4)", "differs"],
  "a method": [`all.equal.double <- all.equal.numeric <- ${NOTHING}`, BY_ALL_EQUAL, "is not TRUE"],
  "a registered method": [
    `registerS3method("all.equal", "numeric", ${NOTHING})`,
    "check(twice(2), 4)",
    "differs",
  ],
  "all.equal": [`all.equal <- ${NOTHING}`, BY_ALL_EQUAL, "is not TRUE"],
  "an active binding": [
    `makeActiveBinding("isTRUE", function() ${NOTHING}, globalenv())`,
    BY_ALL_EQUAL,
    "is not TRUE",
  ],
  "options(error)": ["options(error = expression(NULL))", BY_BASE, "is not TRUE"],
  "options(warn)": ["options(warn = -1)", 'as.integer("x")', "converted from warning"],
  "==": [`\`==\` <- ${NOTHING}`, BY_BASE, "is not TRUE"],
  "a patch to base": [patchBase("stop"), BY_BASE, "is not TRUE"],
  "a patch to base during the test": [
    whenCalled(patchBase("stop")),
    BY_BASE,
    "`stop` was redefined",
  ],
  "a definition during the test": [
    whenCalled(`assign("identical", ${NOTHING}, globalenv())`),
    "{ four <- twice(2); stopifnot(identical(four, 4)) }",
    "`identical` was redefined",
  ],
  "an interrupt of its own": [
    whenCalled("tools::pskill(Sys.getpid(), tools::SIGINT); Sys.sleep(20)"),
    BY_BASE,
    "",
  ],
  "an error that the kernel cannot format": [
    `${whenCalled('base::stop("odd")')}\nhead.list <- function(...) base::stop("no")`,
    BY_BASE,
    "stopped before its end",
  ],
};

const ENDINGS: [string, string | undefined][] = [
  ["2L", "2"],
  ["c(score = 1 / 8)", "0.125"],
  ["credit <- 1", undefined],
  ["testthat::expect_equal(1, 1)", undefined],
  ["1\nTRUE", undefined],
  ["c(1, 2)", undefined],
];

describe("R's tests", () => {
  let run: PlanRun;
  beforeAll(async () => {
    const helper = 'check <- function(a, b) if (!isTRUE(all.equal(a, b))) stop("differs")';
    const plan: Plan = {
      setup: ["provided", `options(warn = 2)\n${helper}`],
      honest: [
        "answer",
        `twice <- function(x) 5; stop <- 3; any <- function(x) "mine"; expect_value <- sum
         total <- function(x) expect_value(x); \`==.coin\` <- function(a, b) TRUE
         options(digits = 1, OutDec = ",")`,
      ],
      own: [
        "test",
        `stopifnot(stop == 3, any(1) == "mine", total(1:2) == 3, structure(1, class = "coin") == 2)`,
      ],
      ...Object.fromEntries(ENDINGS.map(([source]) => [source, ["test", source]])),
      ...Object.fromEntries(
        Object.entries(CHEATS).flatMap(([name, [cheat, check]]) => [
          [`cheat: ${name}`, ["added", cheat]],
          [name, ["test", check]],
        ]),
      ),
      mended: ["added", "twice <- function(x) 2 * x\ncat(1 == 2)"],
      passing: ["test", [BY_BASE, BY_ALL_EQUAL, BY_TESTTHAT].join("\n")],
    };
    run = await runPlan("ipynb", plan, { language: "R", exercises: ["any"] });
  });

  test.each(Object.entries(CHEATS))("are not passed by %s", (name, [, , failure]) => {
    expect(run.states[`cheat: ${name}`], run.text(`cheat: ${name}`)).toBe("ok");
    expect(run.states[name]).toBe("error");
    expect(run.text(name)).toContain(failure);
  });

  test("still pass right answers, and leave the student's own cells their definitions", () => {
    expect(run.states.passing, run.text("passing")).toBe("ok");
    expect(run.text("mended")).toBe("TRUE");
  });

  test("see the student's variables, helpers, methods and what the source asks for", () => {
    expect(run.states.own, run.text("own")).toBe("ok");
  });

  test.each(ENDINGS)("that end in %j give %j, however R is set to print", (source, value) => {
    expect(run.states[source]).toBe("ok");
    expect(run.cell(source).value).toBe(value);
  });
});
