import { join } from "node:path";
import { expect, test } from "vitest";
import { readIpynb, writeIpynb } from "@/lib/notebook/ipynb";
import { readTree, workspace, writeTree } from "@/testing/cli";
import { write } from "@/testing/nbgrader";

const { folder, markbook } = workspace();

const EXAMPLE = join(import.meta.dirname, "..", "examples", "nbgrader-course");

test("the example course is released with no worker running, and graded", async () => {
  const generated = await markbook("generate", "rainfall", "--course-dir", EXAMPLE);
  expect(generated.code).toBe(0);
  expect(generated.stderr).not.toMatch(/warning|error/);
  const release = readTree(join(folder, "release", "rainfall"));
  expect(Object.keys(release).sort()).toEqual(["helpers.py", "rainfall.ipynb", "week.txt"]);
  const notebook = readIpynb(release["rainfall.ipynb"] ?? "", "rainfall.ipynb");
  const text = notebook.cells.map(({ source }) => source).join("\n");
  expect(text).toMatch(/^\*\*Weather 101.*Replace the dots.*== "6.286".*That is all/s);
  expect(text).not.toMatch(/AUTOTEST|HERE|sum\(readings|3, 4, 11|0, 3, 4/);

  const solve = write("mean", "mean = helpers.average");
  const example = readTree(EXAMPLE);
  writeTree(join(folder, "course"), {
    ...example,
    "nbgrader_config.py": `${example["nbgrader_config.py"]}print(c.Exchange.root)\nsetup()`,
    "submitted/ada/rainfall/rainfall.ipynb": writeIpynb({
      ...notebook,
      cells: solve(notebook.cells),
    }),
    "submitted/ada/rainfall/helpers.py": `from statistics import fmean as average\n${release["helpers.py"]}`,
  });
  const { stdout, stderr } = await markbook(
    "autograde",
    "rainfall",
    "--course-dir",
    "course",
    "--json",
  );
  expect(stderr).toContain("source unchanged");
  expect(stderr.match(/^(warning: |Not needed).*?: \w+/gm)).toEqual([
    "warning: nbgrader_config.py, line 23: This",
    "Not needed from nbgrader_config.py: Exchange",
  ]);
  expect(JSON.parse(stdout).submissions).toMatchObject([{ student: "ada", auto: 2, max: 6 }]);
});
