import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeProblem } from "@/lib/dialects/problems";
import { inspectSource, readSource } from "@/lib/dialects/source";
import { writeIpynb } from "@/lib/notebook/ipynb";
import type { Cell } from "@/lib/notebook/types";
import { type Files, namedBytes } from "@/testing/course-files";
import { marimoFile, md } from "@/testing/headings";
import { code, lines, manualCell, notebookOf, prose, TIDES, testCell } from "@/testing/nbgrader";
import { pointTable, tableAsGrid } from "./point-table";

function tableOf(files: Files) {
  const source = readSource(namedBytes(files));
  const { questions, problems } = inspectSource(source, []);
  const table = pointTable(source.notebooks, questions);
  expect(problems).toEqual(expect.arrayContaining(table.problems));
  return {
    grid: tableAsGrid(table).map((row) => row.join("|")),
    warnings: table.problems.map(describeProblem),
  };
}

/** A string is prose, and a number is a test of so many points. */
const nbgraderTable = (...items: (string | number | Cell)[]) => {
  const cells = items.map((item, at) => {
    if (typeof item === "string") return prose(`p${at}`, item);
    return typeof item === "number" ? testCell(`t${at}`, item, "assert True") : item;
  });
  return tableOf({ "hw.ipynb": writeIpynb(notebookOf(cells)) });
};

test.each(["cooling/cooling.ipynb", "pendulum/pendulum.py"])("the demo's %s agrees", (path) => {
  const name = path.split("/")[1] ?? "";
  const { grid, warnings } = tableOf({ [name]: readFileSync(`examples/demo/source/${path}`) });
  expect(warnings).toEqual([]);
  expect(grid).toHaveLength(7);
  expect(grid.at(-1)).toMatch(/^total\|(20|100)\|\d+\|\d+\|\1\|$/);
});

test("headings stand beside their questions, and a subtotal is counted once", () => {
  const essay = manualCell(prose("why", "Because."), 3);
  expect(nbgraderTable("# A (6 pts)", "## x (1 pt)", 1, "## y (3 + 2 auto pts)", 2, essay)).toEqual(
    {
      grid: [
        "part||auto|part total|automatic|by hand|questions total|questions",
        "A (subtotal)|6||6|3|3|6|",
        "x|1||1|1|0|1|t2 (1)",
        "y|3|2|5|2|3|5|t4 (2), why (3)",
        "total|4|2|6|3|3|6|",
      ],
      warnings: [],
    },
  );
});

test.each<[(string | number)[], string[]]>([
  [["# A (5 pts)", 2, 2], ["cell 1: “A” gives 5 points, but the questions under it are worth 4."]],
  [["# A (1 pt)", 1, "# B (2 pts)"], ["cell 3: “B” gives 2 points, but has no question under it."]],
  [
    ["# A (1 + 2 auto pts)", 3],
    ["“A” gives 2 points as “auto”, but its questions give 3 automatically."],
  ],
  [["# A (2 pts + 1 extra)", 3], ["which all counts towards the maximum"]],
  [["# A (2 pts)", 2, "# Other", 1], ["No heading with points stands over t3, worth 1 point."]],
  [
    ["# A (9 pts)", "## x (4 pts)", 4],
    ["“A” gives 9 points, but the headings under it add up to 4."],
  ],
  [["# A (2-3 pts)", 2], ["cell 1: A heading's points are left out."]],
  [
    ["# A (2 pts)", 2, "# B (2 pts)", "# Other", 1],
    ["has no question", "stands over t4"],
  ],
  [["# A (0.3 pts)", 0.1, 0.2], []],
  [["# A (2 pts + 1 extra)", 2, "# Bonus (1 pt)"], []],
  [["# A (5 pts)", 3, "## x (2 pts)", 2], []],
  [["## A (2 pts)", "## Tests", 2], []],
])("%j", (items, expected) => {
  expect(nbgraderTable(...items).warnings).toEqual(
    expected.map((text) => expect.stringContaining(text)),
  );
});

test("without headings, the questions are listed", () => {
  const { grid, warnings } = tableOf({ "hw.ipynb": writeIpynb(TIDES) });
  expect([grid[0], grid[1], grid.at(-1), warnings]).toEqual([
    ...["question|automatic|by hand|questions total", "mean-test|2|0|2", "total|7|4|11", []],
  ]);
});

test("mograder's keys find their headings, wherever the checks are", () => {
  const cells = [
    "from mograder.runtime import check",
    md("## Q1 (2 marks)"),
    md("## Q2 (3 marks)"),
  ];
  const marks = '# === MOGRADER: MARKS ===\n_marks = {"Q1": 2, "Q2": 4}';
  const checks = ['check("Q1", [(True, "")])', 'check("Q2", [(True, "")])'];
  expect(tableOf({ "hw.py": marimoFile(...cells, marks, ...checks) }).warnings).toEqual([
    "hw.py, cell 3: “Q2” gives 3 points, but the questions under it are worth 4.",
  ]);
  expect(tableOf({ "hw.py": marimoFile(...cells, ...checks) }).warnings).toEqual([
    "hw.py: The headings give 5 points in all, but the questions are worth 100.",
  ]);
});

test("jupygrader's cases stand under the heading above them", () => {
  const testCase = (name: string, more: string) =>
    code(name, `_test_case = "${name}"\n_points = 2\n${more}`);
  const cells = [
    testCase("sum", "assert True"),
    "# B (3 pts)",
    testCase("why", "_grade_manually = True"),
  ];
  const { grid, warnings } = nbgraderTable("# A (2 auto pts)", ...cells);
  expect(grid.slice(1, 3)).toEqual(["A|2||2|2|0|2|sum (2)", "B||3|3|0|2|2|why (2)"]);
  expect(warnings).toEqual([expect.stringContaining("cell 3: “B” gives 3 points")]);
});

test("a quiz's part takes in the questions that give no points, and is named by its line", () => {
  const quiz = (points: number) =>
    lines(
      ...["# Tides", "", "## Easy", "### Zero", "- [t]", `## Hard (${points} pts)`],
      ...["### One (2 pts)", "- [x] a", "- [ ] b", "### Two", "- [t]"],
    );
  const { grid, warnings } = tableOf({ "quiz.md": quiz(3) });
  expect([grid.slice(1), warnings]).toEqual([
    [
      "Zero|1|0|1|1|Q1 (1)",
      "Hard (subtotal)|3|2|1|3|Q3 (1)",
      "One|2|2|0|2|Q2 (2)",
      "total|4|2|2|4|",
    ],
    [],
  ]);
  expect(tableOf({ "quiz.md": quiz(4) }).warnings).toEqual([
    "quiz.md, line 6: “Hard” gives 4 points, but the questions under it are worth 3.",
  ]);
});
