import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { oracleBinDir } from "./oracles";

/**
 * Importing nbgrader takes longer than most of its commands, so each runs in a fork of one import.
 * Two slow steps that bear on no release or mark are skipped: jsonschema's optional grammars for
 * URLs, and a second Python that finds the version to stamp a new gradebook with.
 */
const SERVE = `
import gc, json, os, sys, tempfile
gc.disable()
sys.modules["rfc3987_syntax"] = None
import nbgrader.api
from nbgrader.apps.nbgraderapp import main
nbgrader.api.get_alembic_version = lambda: "unused"
gc.freeze()
gc.enable()
for line in sys.stdin:
    with tempfile.TemporaryFile("w+") as stdout, tempfile.TemporaryFile("w+") as stderr:
        if os.fork() == 0:
            os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
            os.dup2(stdout.fileno(), 1)
            os.dup2(stderr.fileno(), 2)
            code, *sys.argv = json.loads(line)
            exec(code)
            sys.exit()
        status = os.wait()[1]
        stdout.seek(0), stderr.seek(0)
        print(json.dumps([status, stdout.read(), stderr.read()]), flush=True)
`;

const READ_MARKS = `
from nbgrader.api import Gradebook, Grade
with Gradebook("sqlite:///gradebook.db") as book:
    marks = {}
    for grade in book.db.query(Grade):
        notebooks = marks.setdefault(grade.student.id, {})
        notebooks.setdefault(grade.notebook.name, {})[grade.name] = grade.auto_score
    print(json.dumps(marks))
`;

const PRINT_INSTALLED = `
from importlib.resources import files
print(files("nbgrader").joinpath(sys.argv[0]).read_text(), end="")
`;

/** By student, notebook and question. */
export type CourseMarks = Record<string, Record<string, Record<string, number | null>>>;

/** An empty course folder, and the real nbgrader to work in it. */
export async function createOracleCourse() {
  const bin = await oracleBinDir();
  const root = await mkdtemp(join(tmpdir(), "nbgrader-oracle-"));
  const python = spawn(join(bin, "python"), ["-c", SERVE], {
    cwd: root,
    env: { ...process.env, HOME: root, PATH: `${bin}${delimiter}${process.env.PATH}` },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = once(python, "exit");
  const answers = createInterface(python.stdout)[Symbol.asyncIterator]();

  async function run(code: string, ...argv: string[]): Promise<string> {
    python.stdin.write(`${JSON.stringify([code, ...argv])}\n`);
    const { done, value } = await answers.next();
    if (done) throw new Error("nbgrader's Python has stopped.");
    const [status, stdout, stderr] = JSON.parse(value);
    if (status !== 0) throw new Error(`Failed: ${argv.join(" ")}\n${stderr}`);
    return stdout;
  }

  return {
    nbgrader: (...args: string[]) => run("sys.exit(main())", "nbgrader", ...args),
    marks: async (): Promise<CourseMarks> => JSON.parse(await run(READ_MARKS, "python")),
    /** A file that nbgrader is installed with, such as its stock autotests.yml. */
    readInstalled: (path: string) => run(PRINT_INSTALLED, path),
    read: (path: string) => readFile(join(root, path), "utf8"),
    async write(path: string, content: string | Uint8Array) {
      await mkdir(dirname(join(root, path)), { recursive: true });
      await writeFile(join(root, path), content);
    },
    async remove() {
      python.stdin.end();
      await exited;
      await rm(root, { recursive: true, force: true });
    },
  };
}
