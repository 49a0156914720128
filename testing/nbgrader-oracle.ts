import { execFile } from "node:child_process";
import { mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { oracleBinDir } from "./oracles";

const READ_MARKS = `
import json
from nbgrader.api import Gradebook, Grade
with Gradebook("sqlite:///gradebook.db") as book:
    marks = {}
    for grade in book.db.query(Grade):
        notebooks = marks.setdefault(grade.student.id, {})
        notebooks.setdefault(grade.notebook.name, {})[grade.name] = grade.auto_score
    print(json.dumps(marks))
`;

/** By student, notebook and question. */
export type CourseMarks = Record<string, Record<string, Record<string, number | null>>>;

/** An empty course folder, and the real nbgrader to work in it. */
export async function createOracleCourse() {
  const bin = await oracleBinDir();
  const root = await mkdtemp(join(tmpdir(), "nbgrader-oracle-"));
  const env = { ...process.env, HOME: root, PATH: `${bin}${delimiter}${process.env.PATH}` };
  const run = async (program: string, ...args: string[]) =>
    (await promisify(execFile)(join(bin, program), args, { cwd: root, env })).stdout;
  return {
    nbgrader: (...args: string[]) => run("nbgrader", ...args),
    marks: async (): Promise<CourseMarks> => JSON.parse(await run("python", "-c", READ_MARKS)),
    read: (path: string) => readFile(join(root, path), "utf8"),
    async write(path: string, content: string | Uint8Array) {
      await mkdir(dirname(join(root, path)), { recursive: true });
      await writeFile(join(root, path), content);
    },
    remove: () => rm(root, { recursive: true, force: true }),
  };
}
