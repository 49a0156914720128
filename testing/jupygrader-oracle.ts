import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { readIpynb, writeIpynb } from "@/lib/notebook/ipynb";
import type { Notebook } from "@/lib/notebook/types";
import { jupygraderDir, oracleBinDir } from "./oracles";

/** With AI off, jupygrader only names this class. Without the real one it cannot reach a model. */
const NO_OPENAI = "class OpenAI: pass\n";

/** One process does it all, as importing jupygrader takes longer than anything that it does. */
const PROGRAM = `
import json, nbformat
from jupygrader import generate_assignment, grade_notebooks
nbformat.write(generate_assignment(nbformat.read("source.ipynb", 4)), "release.ipynb")
students = json.load(open("students.json"))
for name, answers in students.items():
    work = nbformat.read("release.ipynb", 4)
    for cell in work.cells:
        cell.source = answers.get(cell.id, cell.source)
    nbformat.write(work, name + ".ipynb")
grade_notebooks([name + ".ipynb" for name in students], verbose=False, export_csv=False)
`;

type Result = {
  test_case_name: string;
  points: number;
  available_points: number;
  grade_manually: boolean;
};

/** The real jupygrader releases `source`, and grades students who write these texts in it, by cell id. */
export async function askJupygrader(
  source: Notebook,
  students: Record<string, Record<string, string>>,
) {
  const [bin, packages] = await Promise.all([oracleBinDir(), jupygraderDir()]);
  const root = await mkdtemp(join(tmpdir(), "jupygrader-oracle-"));
  const text = (name: string) => readFile(join(root, name), "utf8");
  const notebook = async (name: string) => readIpynb(await text(`${name}.ipynb`), name);
  try {
    await writeFile(join(root, "openai.py"), NO_OPENAI);
    await writeFile(join(root, "source.ipynb"), writeIpynb(source));
    await writeFile(join(root, "students.json"), JSON.stringify(students));
    const PATH = `${bin}${delimiter}${process.env.PATH}`;
    await promisify(execFile)(join(bin, "python"), ["-c", PROGRAM], {
      cwd: root,
      env: { ...process.env, HOME: root, PATH, PYTHONPATH: `${root}${delimiter}${packages}` },
    });
    const graded = Object.keys(students).map(async (name) => ({
      work: await notebook(name),
      gradedCopy: await notebook(`${name}-graded`),
      results: JSON.parse(await text(`${name}-graded-result.json`)).test_case_results as Result[],
    }));
    return { release: await notebook("release"), graded: await Promise.all(graded) };
  } finally {
    await rm(root, { recursive: true, force: true });
  }
}
