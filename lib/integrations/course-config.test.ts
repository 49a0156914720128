import * as fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "@/lib/errors";
import { readCourseConfig } from "./course-config";

const reader = (path: string) => (text: string | Buffer) =>
  readCourseConfig([{ path, bytes: Buffer.from(text) }]);
const python = reader("nbgrader_config.py");
const toml = reader("mograder.toml");

test("a folder without a configuration has the standard layout", () => {
  const { rulesFor, ...config } = readCourseConfig([]);
  expect(rulesFor("hw")).toBeUndefined();
  expect(config).toEqual({
    source: "source/",
    submitted: "submitted/",
    warnings: [],
  });
});

test.each([
  'c.CourseDirectory.course_id = "Géo 1"',
  "c.CourseDirectory.course_id='Géo 1'  # or 'Géo 2'",
  'c.Exchange.course_id = u"Géo 1";',
  'c.CourseDirectory.course_id = "old"\nc.CourseDirectory.course_id = "Géo 1"',
  'c.CourseDirectory.course_id = "Géo 1"\n# c.CourseDirectory.course_id = "old"',
  'c.CourseDirectory.course_id = "Géo 1"\nc.Exchange.course_id = "old"',
])("reads the course's id from %j", (text) => {
  expect(python(text)).toMatchObject({ code: "Géo 1", warnings: [] });
});

test.each([
  ["a byte-order mark and CRLF", (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
  ["UTF-16", (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["a code page", (text: string) => Buffer.from(text, "latin1")],
])("reads files saved with %s", (_, save) => {
  const folders = { source: "énoncés/", submitted: "in/" };
  const options = `c.CourseDirectory.source_directory = "./énoncés"
c.CourseDirectory.submitted_directory = "in/"\n`;
  expect(python(save(options))).toMatchObject(folders);
  const tables = 'title = "Géo"\n[dirs]\nsource = "énoncés"\nsubmitted = "in"\nrelease = "out"\n';
  expect(toml(save(tables))).toMatchObject({ ...folders, title: "Géo" });
});

test("says when it had to guess at the encoding", () => {
  expect(toml('title = "Géo"').warnings).toEqual([]);
  expect(toml(Buffer.from('title = "Géo"', "latin1")).warnings).toEqual([
    expect.stringContaining("mograder.toml is not UTF-8"),
  ]);
});

test("refuses a marker that a guess at the encoding may have spoiled", () => {
  const errorsFor = (marker: string, encoding: BufferEncoding) =>
    python(Buffer.from(`# é\nc.ClearSolutions.end_solution_delimeter = "${marker}"`, encoding))
      .nbgrader?.unapplied;
  expect([errorsFor("DÉBUT", "utf8"), errorsFor("FIN", "latin1")]).toEqual([[], []]);
  expect(errorsFor("DÉBUT", "latin1")).toMatchObject([{ severity: "error", line: 2 }]);
});

test.each(['"geo" + year', 'f"geo{year}"', 'os.environ["COURSE"]'])(
  "does not guess at the value of %s",
  (value) => {
    expect(python(`c.CourseDirectory.course_id = ${value}`)).toMatchObject({
      code: undefined,
      warnings: [expect.stringContaining("CourseDirectory.course_id, which is not applied")],
    });
  },
);

test.each([
  ['ID = "a"\nc.CourseDirectory.course_id = ID', "a", undefined],
  ['c.CourseDirectory.course_id = "a" "1"\nc.Exchange.course_id = "b"', "a1", "b"],
  ['"""\nc.CourseDirectory.course_id = "a"\n"""', undefined, "a"],
])("%j keeps the code that plain lines give, beside its own", (text, code, plainCode) => {
  expect(python(text)).toMatchObject({ code, plainCode });
});

test("a folder that an expression puts on the author's server is looked for in its usual place", () => {
  const text = 'ROOT = "/srv"\nc.CourseDirectory.source_directory = ROOT + "/source"';
  const given = (...folders: string[]) =>
    readCourseConfig([{ path: "nbgrader_config.py", bytes: Buffer.from(text) }], (folder) =>
      folders.includes(folder),
    );
  expect(given("source/", "/srv/source/")).toMatchObject({ source: "/srv/source/", warnings: [] });
  expect(given("source/")).toMatchObject({
    source: "source/",
    warnings: [expect.stringContaining("/srv/source/, which is not there")],
  });
});

test("warns of options that would have changed a release or a mark", () => {
  const options = [
    "ClearSolutions.code_stub",
    "CourseDirectory.ignore",
    "Execute.timeout",
    "LateSubmissionPlugin.penalty_method",
  ];
  const text = [...options, "Exchange.root"].map((option) => `c.${option} = x`).join("\n");
  expect(python(text).warnings).toEqual(options.map((option) => expect.stringContaining(option)));
  expect(python(text).remark).toBe("Not needed from nbgrader_config.py: Exchange.root.");
  expect(toml("[defaults]\ntimeout = 600\n[penalties]\nenabled = true").warnings).toHaveLength(1);
  expect(toml("[defaults]\njobs = 2\n[penalties]\nenabled = false").warnings).toEqual([]);
});

test.each(["title = ", "[dirs]\nsource = 3"])("refuses %j, naming the file", (text) => {
  expect(() => toml(text)).toThrow(UserError);
  expect(() => toml(text)).toThrow(/^mograder\.toml cannot be read/);
});

test("any plain id is read back", async () => {
  await fc.assert(
    fc.property(fc.stringMatching(/^\w[\w #=.'-]*\w$/), (id) => {
      expect(python(`c.CourseDirectory.course_id = "${id}" # "note"`).code).toBe(id);
    }),
  );
});
