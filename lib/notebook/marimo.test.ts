import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { UserError } from "@/lib/errors";
import { cellText, MARIMO_HEADER } from "@/testing/mograder";
import { TIDES } from "@/testing/mograder-tides";
import { isMarimo, readMarimo, writeMarimo } from "./marimo";
import { layoutOf } from "./marimo-cell";

const read = (body: string) => readMarimo(MARIMO_HEADER + body, "a.py");
const sources = (body: string) => read(body).cells.map((cell) => cell.source);

describe("readMarimo", () => {
  it.each([
    ["a plain cell", "@app.cell\ndef _(a):\n    b = a\n    return (b,)\n", "b = a"],
    [
      "no return",
      "@app.cell\ndef _():\n    b = 1  # one\n    # end\n# gone\n",
      "b = 1  # one\n# end",
    ],
    ["only comments", "@app.cell\ndef _():\n    # note\n    return\n", "# note"],
    ["an empty cell", "@app.cell\ndef _():\n    return\n", ""],
    ["one line", "@app.cell\ndef _(): b = 1; return b\n", "b = 1; "],
    ["async", "@app.cell\nasync def _():\n    await f()\n    return\n", "await f()"],
    [
      "a long signature and return",
      "@app.cell(\n    column=1,\n)\ndef _(\n    a: dict[str, int],\n):  # why\n    b = a\n    return (\n        b,\n    )\n",
      "b = a",
    ],
    [
      "an inner return",
      "@app.cell\ndef _():\n    def f():\n        return 1\n",
      "def f():\n    return 1",
    ],
    ["tabs", "@app.cell\ndef _():\n\tif a:\n\t\tb = 1\n\treturn\n", "if a:\n\tb = 1"],
    [
      "a comment at the margin",
      "@app.cell\ndef _():\n    a = 1\n# x\n    b = 2\n    return\n",
      "a = 1\n# x\nb = 2",
    ],
    [
      "a line that lost its indent",
      "@app.cell\ndef _():\n    a = 1\nb = 2\n    return\n",
      "a = 1\nb = 2",
    ],
    ["stray code after it", "@app.cell\ndef _():\n    a = 1\n\ndef g():\n    return 2\n", "a = 1"],
    [
      "an indented string",
      '@app.cell\ndef _():\n    s = """\n      a\n    """\n    return\n',
      's = """\n  a\n"""',
    ],
    [
      "a string at the margin",
      '@app.cell\ndef _():\n    s = """\na\n    b"""\n    return\n',
      's = """\na\n    b"""',
    ],
    [
      "quotes in an f-string",
      `@app.cell\ndef _():\n    f"{d["("]:'>9} {{"\n    return\n`,
      `f"{d["("]:'>9} {{"`,
    ],
    ["setup", "with app.setup(hide_code=True):\n    import os\n    # end\n", "import os\n# end"],
    [
      "a function",
      "@app.function\n@cache\ndef f(x):\n    return x\n",
      "@cache\ndef f(x):\n    return x",
    ],
    [
      "a class",
      "@app.class_definition\nclass A:\n    x = 1\n    # end\n",
      "class A:\n    x = 1\n    # end",
    ],
    [
      "unparsable code",
      'app._unparsable_cell(\n    r"""\n    a = (\\\n    """,\n    name="_"\n)\n',
      "a = (\\",
    ],
    [
      "escaped unparsable code",
      'app._unparsable_cell(\n    """\n    \\"\\"\\"a\\\\\n    """\n)\n',
      '"""a\\',
    ],
  ])("reads %s", (_, body, source) => {
    expect(sources(body)).toEqual([source]);
  });

  it("keeps options, names and ids", () => {
    const [cell] = read("@app.cell(hide_code=True, column=2)\ndef intro():\n    return\n").cells;
    expect(cell).toMatchObject({ id: "cell-1", metadata: { hide_code: true, column: 2 } });
    expect(cell && layoutOf(cell).name).toBe("intro");
  });

  it.each(["\r\n", "\r"])("reads a file with a byte-order mark and %j line ends", (end) => {
    const saved = `\uFEFF${TIDES.replaceAll("\n", end)}`;
    expect(readMarimo(saved, "a.py")).toEqual(readMarimo(TIDES, "a.py"));
  });

  it("does not take a cell quoted in a string for a cell", () => {
    const code = 'def f():\n    return """\n@app.cell\ndef _():\n    return\n"""';
    expect(sources(`@app.function\n${code}\n\n${cellText("b = 2")}`)).toEqual([code, "b = 2"]);
  });

  const sound = [
    'mo.md(r"""\nIt\'s (a) test\n""")',
    'def f():\n    """\n    Doc.\n    """',
    "a = [1]",
  ];
  const broken = [
    "x = (1,",
    "x = [1))",
    'x = "a',
    'x = """a',
    "x = '''a",
    'f"{x"',
    "x = = 1",
    "if x",
  ];

  it("confines any syntax errors to their own cells", async () => {
    const codes = fc.array(fc.constantFrom(...sound, ...broken), { maxLength: 8 });
    await fc.assert(
      fc.property(codes, (all) => {
        expect(sources(all.map((code) => cellText(code)).join(""))).toEqual(all);
      }),
      { numRuns: 1000 },
    );
  });

  it("reads any text under a header, and writes what it read", async () => {
    const pieces = ["@app.cell\n", "def _():\n", "@app.function\n", "with app.setup:\n", "    "];
    const symbols = [
      "app._unparsable_cell(",
      "return",
      "\n",
      '"""',
      "f'",
      "{",
      "(",
      ")",
      "x",
      "\\",
    ];
    await fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces, ...symbols), { size: "medium" }), (parts) => {
        expect(isMarimo(writeMarimo(read(parts.join(""))))).toBe(true);
      }),
      { numRuns: 1000 },
    );
  });

  it("refuses a script that is no notebook", () => {
    const script = "import marimo\nprint(1)\n";
    expect(isMarimo(script)).toBe(false);
    expect(() => readMarimo(script, "hw.py")).toThrow(UserError);
    expect(() => readMarimo("", "hw.py")).toThrow(/hw\.py is not a marimo notebook/);
  });

  it("has limits on cells, code and size", () => {
    expect(sources(cellText("a").repeat(2000))).toHaveLength(2000);
    expect(() => read(cellText("a").repeat(2001))).toThrow(/a\.py has more than 2,000 cells/);
    expect(() => read(cellText("1,".repeat(250_000)))).toThrow(/more than 500,000 words/);
    const quoted = `app._unparsable_cell("${"1,".repeat(250_001)}")`;
    expect(() => read(quoted)).toThrow(/more than 500,000 words/);
    expect(() => read("#".repeat(5_000_000))).toThrow(/more than 5,000,000 characters/);
    expect(sources(cellText("1".repeat(4_000_000)))).toHaveLength(1);
  });
});

describe("writeMarimo", () => {
  it("keeps the header and every cell", () => {
    const notebook = readMarimo(TIDES, "a.py");
    const again = readMarimo(writeMarimo(notebook), "a.py");
    expect(again.cells).toEqual(notebook.cells);
    expect(again.metadata.header).toContain(
      '# ///\n\nimport marimo\n\n__generated_with = "0.26.1"',
    );
  });

  it("writes code that reads back the same, broken or not", async () => {
    const lines = ["a = 1", "# c", 's = """', '"""', "f(", ")", "if a:\n    b", "\\n", "@app.cell"];
    const codes = fc
      .array(fc.constantFrom(...lines), { minLength: 1 })
      .map((all) => all.join("\n"));
    await fc.assert(
      fc.property(fc.array(codes), (all) => {
        const cells = all.map((source) => ({
          id: "",
          type: "code" as const,
          source,
          metadata: {},
        }));
        const text = writeMarimo({ format: "marimo", cells, metadata: {} });
        expect(readMarimo(text, "a.py").cells.map((cell) => cell.source)).toEqual(all);
      }),
    );
  });
});
