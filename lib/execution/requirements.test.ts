import * as fc from "fast-check";
import { expect, test } from "vitest";
import { packagesFor } from "./environment";
import { formatRequirement, MARIMO_VERSION, parseRequirement } from "./requirement";
import { readEnvironmentSpec } from "./requirements";
import { AssignmentFault } from "./types";

const read = (path: string, content: string | Uint8Array) =>
  readEnvironmentSpec([{ path, bytes: Buffer.from(content) }]);

const block = (toml: string) => `# /// script\n# ${toml.replaceAll("\n", "\n# ")}\n# ///\n`;
const marimo = (toml: string) => `${block(toml)}import marimo\napp = marimo.App()\n`;

const UNSAFE = [
  "-e .",
  "--index-url=http://localhost/simple",
  "-r other.txt",
  "./local",
  "sympy @ file:///tmp/sympy",
  "git+ssh://localhost/repo",
  "local.tar.gz",
  "sympy==1+a.zip",
  "sympy --no-binary :all:",
  "sympy; os_name == 'posix' --pre",
  "sympy\n--pre",
];

test("reads a marimo notebook's block, and no other script's", () => {
  const toml = 'dependencies = [\n  "SymPy >= 1.12",\n  "mograder @ file:///src",\n]';
  expect(read("hw.py", marimo(toml))).toEqual({
    spec: { requirements: ["sympy>=1.12"] },
    warnings: [],
  });
  expect(read("helper.py", block(toml)).spec.requirements).toEqual([]);
});

test("reads a block in a Jupyter code cell, and not in prose", () => {
  const cells = [
    { cell_type: "markdown", source: block('dependencies = ["example"]') },
    { cell_type: "code", source: block('dependencies = ["sympy"]').split(/(?<=\n)/) },
  ];
  expect(read("hw.ipynb", JSON.stringify({ cells })).spec.requirements).toEqual(["sympy"]);
});

test("reads requirements.txt however it was saved", () => {
  const text = `# Week 1\n\nscikit_learn[Extra] (>=1, <2)  # why\nsympy==1.13 \\\n  --hash=sha256:ab\ntomli ; python_version < "3.11" and os_name != 'nt'\n`;
  const windows = `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  for (const content of [text, windows, Buffer.from(windows, "utf16le")]) {
    expect(read("Requirements.TXT", content)).toEqual({
      spec: {
        requirements: [
          "scikit-learn[extra]>=1,<2",
          "sympy==1.13",
          `tomli; python_version < "3.11" and os_name != 'nt'`,
        ],
      },
      warnings: [],
    });
  }
});

test.each([
  ["dependencies = [", "cannot be read"],
  ['dependencies = "sympy"', "not a list"],
  ['dependencies = ["marimo==0.9"]', `graded with ${MARIMO_VERSION}`],
])("warns about %s", (toml, warning) => {
  expect(read("hw.py", marimo(toml)).warnings).toEqual([expect.stringContaining(warning)]);
});

test.each(UNSAFE)("never passes %j to pip", (line) => {
  const { spec, warnings } = read("hw.py", marimo(`dependencies = [${JSON.stringify(line)}]`));
  expect(spec.requirements).toEqual([]);
  expect(warnings).toEqual([expect.stringMatching(/^hw\.py: .* is ignored/s)]);
  expect(() => packagesFor({ requirements: [line] })).toThrow(AssignmentFault);
});

test("a source shares the default environment unless it asks for more", () => {
  const standard = packagesFor({ requirements: [] });
  const shared = ["NumPy", "mograder>=0.2", "marimo>=0.20", "pandas"];
  expect(packagesFor({ requirements: shared })).toEqual(standard);
  expect(packagesFor({ requirements: ["numpy<2", "marimo==0.9", "mograder"] })).toEqual([
    "ipykernel",
    `marimo==${MARIMO_VERSION}`,
    "numpy<2",
  ]);
});

test("whatever is accepted is plain, and reads back the same", async () => {
  const pieces = ["a", "B_1", ".", "-", " ", "[x]", "==1", ">=2", ",", ";os_name=='a'", "@", "/"];
  const line = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((p) => `p${p.join("")}`);
  await fc.assert(
    fc.property(line, (text) => {
      const requirement = parseRequirement(text);
      fc.pre(requirement !== undefined);
      expect(formatRequirement(requirement)).toMatch(/^[a-z][^@/]*$/);
      expect(parseRequirement(formatRequirement(requirement))).toEqual(requirement);
    }),
  );
});
