import { jupygrader } from "@/lib/dialects/jupygrader";
import { readIpynb, writeIpynb } from "@/lib/notebook/ipynb";
import type { Notebook } from "@/lib/notebook/types";
import { type Change, code, hidden, lines, notebookOf, prose, solution, write } from "./nbgrader";

export const yourCode = (text: string, indent = "") =>
  ["# YOUR CODE BEGINS", text, "# YOUR CODE ENDS"].map((line) => indent + line).join("\n");

export const caseText = (name: string, points: number, ...body: string[]) =>
  lines(`_test_case = "${name}"`, `_points = ${points}`, ...body);

/** A test case whose cell's id is its name. */
export const caseCell = (name: string, points: number, ...body: string[]) =>
  code(name, caseText(name, points, ...body));

export const BY_HAND = "_grade_manually = True";

/** An assignment with every kind of cell. */
export const HIVES = notebookOf([
  prose("title", "# Hives\nWrite between `# YOUR CODE BEGINS` and `# YOUR CODE ENDS`."),
  code("notes", "# GRADER_ONLY\nlast_years_mean = 41.5"),
  code(
    "setup",
    lines("# DO NOT MODIFY THE CODE IN THIS CELL", "import unittest", "tc = unittest.TestCase()"),
  ),
  code("data", lines("%matplotlib widget", "!pip install bees", "weights = [30, 10, 20]")),
  prose("mean-prompt", "## Mean\nWrite `mean`."),
  code("mean", lines("def mean(xs):", yourCode("return sum(xs) / len(xs)", "    "))),
  caseCell(
    "mean-test",
    2,
    "tc.assertEqual(mean(weights), 20)",
    hidden("assert mean([4, 7]) == 5.5, 'halves are kept'"),
  ),
  prose("peak-prompt", "## Peak\nSet `peak`, without reordering the weights."),
  code("peak", lines("peak = None", solution("peak = max(weights)"))),
  caseCell("peak-test", 0.5, "_obfuscate = True", "", "assert peak == 3 * 10, 'the heaviest hive'"),
  caseCell("order-test", 4, "assert weights == [30, 10, 20]", "0"),
  prose("why-prompt", "## Why\nWhy do hives lose weight in winter?"),
  prose("why", solution("The bees eat their stores.")),
  caseCell("why-item", 3, BY_HAND),
  prose("scheme", "# grader_only\n- One point for naming honey."),
]);

export const SECRETS = /halves are kept|heaviest hive|last_years|naming honey|_b64|Cmlm/;
export const RIGHT_MEAN = lines(
  "def mean(xs):",
  yourCode("return sum(xs) / float(len(xs))", "    "),
);
export const FLOOR_MEAN = "def mean(xs):\n    return sum(xs) // len(xs)";
export const RIGHT_PEAK = "peak = sorted(weights)[-1]";

export const solve: Change = (cells) => write("peak", RIGHT_PEAK)(write("mean", RIGHT_MEAN)(cells));

export function encoded(text: string): string {
  const statement = `_64 = _b64.b64decode('${Buffer.from(text).toString("base64")}')\n`;
  const broken = statement.match(/[\s\S]{1,100}/g)?.join("\\\n");
  return `import base64 as _b64\n${broken}eval(compile(_64, '<string>', 'exec'))`;
}

export const guarded = (text: string, tool = "jupy") =>
  `\nif 'is_${tool}grader_env' in globals():\n${text.replace(/^(?=.*\S)/gm, "    ")}\n\n`;

const BANNER = lines(
  "# ⚠️ This cell contains hidden tests that",
  "# will only run during the grading process.",
  "# You will not see these test results",
  "# when running the notebook yourself.",
);

/** What the real jupygrader releases. The oracle test checks that it is. */
export function distributed(source: Notebook): Notebook {
  const released = source.cells.filter((cell) => !/^# grader_only/i.test(cell.source));
  const cells = released.map((cell) => {
    if (cell.type !== "code") return cell;
    const stubbed = cell.source.replace(
      /(# YOUR CODE BEGINS|### BEGIN SOLUTION)[\s\S]*?(# YOUR CODE ENDS|### END SOLUTION)/g,
      yourCode(""),
    );
    const text = stubbed.replace(/^### BEGIN HIDDEN TESTS[\s\S]*?### END HIDDEN TESTS/gm, (block) =>
      encoded(guarded(block)),
    );
    return { ...cell, source: text === stubbed ? text : lines(BANNER, text) };
  });
  return { ...source, cells };
}

export const released = (source: Notebook): Notebook => jupygrader.release(source, "hives");

/** A release after `changes`, saved and read again. */
export function handIn(release: Notebook, ...changes: Change[]): Notebook {
  const cells = changes.reduce((current, change) => change(current), release.cells);
  return readIpynb(writeIpynb({ ...release, cells }), "hives.ipynb");
}

export const edited = (source: Notebook, ...changes: Change[]): Notebook => ({
  ...source,
  cells: changes.reduce((current, change) => change(current), source.cells),
});
