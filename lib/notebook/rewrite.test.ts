import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { mograder } from "@/lib/dialects/mograder";
import { nbgrader } from "@/lib/dialects/nbgrader";
import type { Dialect } from "@/lib/dialects/types";
import { MARIMO_HEADER } from "@/testing/mograder";
import { lines } from "@/testing/nbgrader";
import { readNotebook } from "./file";
import { textAt, withValue } from "./json-splice";
import { layoutOf } from "./marimo-cell";
import { layoutFor, returnedNames } from "./marimo-signature";
import { rewriteNotebook, withCellSource } from "./rewrite";
import type { Notebook, NotebookFormat } from "./types";

function changed(
  saved: string | Buffer,
  format: NotebookFormat,
  change: (notebook: Notebook) => Notebook,
) {
  const file = { path: "hw", bytes: Buffer.from(saved) };
  const before = readNotebook(file, format);
  return Buffer.from(rewriteNotebook(file, before, change(before)).bytes).toString();
}

const withText = (id: string, text: string) => (notebook: Notebook) =>
  withCellSource(notebook, id, text);

const worth = (dialect: Dialect, name: string, max: number) => (notebook: Notebook) =>
  dialect.withPoints?.(notebook, { name, kind: "auto", max: 0, cellIds: [] }, max) ?? notebook;

test("one value of any JSON text can be set", async () => {
  const records = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 2 }), {
    noNullPrototype: true,
  });
  await fc.assert(
    fc.property(
      records,
      fc.string(),
      fc.jsonValue({ maxDepth: 2 }),
      fc.nat(2),
      (record, key, value, indent) => {
        const text = withValue(JSON.stringify([0, record], null, indent), [1, key], value);
        expect(JSON.stringify(JSON.parse(text))).toBe(
          JSON.stringify([0, { ...record, [key]: value }]),
        );
        expect(textAt(text, [0])).toBe("0");
      },
    ),
  );
});

describe("a Jupyter notebook", () => {
  const SAVED = `{
 "metadata": {"seed": 12345678901234567890, "rate": 1.0, "gap": NaN, "name": "caf\\u00e9"},
 "cells": [
  {"cell_type": "markdown", "source": "# ]} \\"Sums\\\\"},
  {
   "cell_type": "code",
   "metadata": {"nbgrader": {"grade": true, "grade_id": "q1", "points": 2.0}, "own": 1e3},
   "outputs": [{"output_type": "stream", "text": ["kept"]}],
   "source": [
    "assert f(1)\\n",
    "assert f(2)"
   ]
  },
  {"cell_type": "code", "metadata": {"nbgrader": {"grade": true, "grade_id": "q2"}}}
 ]
}
`;

  test("changes in one cell's text, and in no other character", () => {
    expect(changed(SAVED, "ipynb", withText("cell-2", 'assert f(1)\nassert f("é")'))).toBe(
      SAVED.replace("f(2)", 'f(\\"é\\")'),
    );
  });

  test("changes in a question's points alone, which need not have been given", () => {
    expect(changed(SAVED, "ipynb", worth(nbgrader, "q1", 2.5))).toBe(SAVED.replace("2.0", "2.5"));
    expect(changed(SAVED, "ipynb", worth(nbgrader, "q2", 3))).toBe(
      SAVED.replace('"q2"', '"q2","points": 3'),
    );
    expect(() => changed(SAVED, "ipynb", worth(nbgrader, "q9", 1))).toThrow('grade id "q9"');
  });

  test("keeps a byte-order mark and CRLF, and comes out of UTF-16 as UTF-8", () => {
    const edit = withText("cell-2", "assert f(1)\nassert f(3)");
    const windows = `\uFEFF${SAVED.replaceAll("\n", "\r\n")}`;
    expect(changed(windows, "ipynb", edit)).toBe(windows.replace("f(2)", "f(3)"));
    expect(changed(Buffer.from(`\uFEFF${SAVED}`, "utf16le"), "ipynb", edit)).toBe(
      SAVED.replace("f(2)", "f(3)"),
    );
  });

  test("of nbformat 3 is edited too", () => {
    const sheet = (input: string) => ({ cells: [{ cell_type: "code", input }] });
    const old = (input: string) => JSON.stringify({ worksheets: [sheet("a"), sheet(input)] });
    expect(changed(old("b"), "ipynb", withText("cell-2", "c"))).toBe(old("c"));
  });

  test("reads back any text in any cell", async () => {
    const texts = fc.array(fc.string({ unit: "grapheme" })).map((all) => all.join("\n"));
    await fc.assert(
      fc.property(fc.integer({ min: 1, max: 3 }), texts, (number, text) => {
        const read = (saved: string) =>
          readNotebook({ path: "a", bytes: Buffer.from(saved) }, "ipynb");
        const edit = withText(`cell-${number}`, text);
        expect(read(changed(SAVED, "ipynb", edit))).toEqual(edit(read(SAVED)));
      }),
    );
  });
});

describe("a marimo notebook", () => {
  const cell = (signature: string, ...body: string[]) =>
    lines("@app.cell(hide_code=HIDE)", signature, ...body.map((line) => line && `    ${line}`));
  const fileWith = (middle: string) =>
    MARIMO_HEADER +
    [
      "with app.setup:\n    import math",
      cell("def _():", "G = 9.81", "L = 2", "return G, L"),
      `${middle}\n# A note between cells.`,
      cell("def _(period, speed):", "print(period, speed)", "return"),
      'if __name__ == "__main__":\n    app.run()\n',
    ].join("\n\n\n");
  const SAVED = fileWith(cell("def swing(G: float):", "period = G", "", "return (period,)  # s"));
  const edited = (code: string, saved = SAVED) =>
    changed(saved, "marimo", withText("cell-3", code));

  test("changes in one cell's code, and in no other character", () => {
    expect(edited("period = math.sqrt(G)\n")).toBe(SAVED.replace("= G\n", "= math.sqrt(G)\n"));
    const windows = SAVED.replaceAll("\n", "\r\n");
    expect(edited("period = 2 * G", windows)).toBe(windows.replace("= G\r", "= 2 * G\r"));
  });

  test("has the cell take and return what it now uses and defines", () => {
    const code = ["def speed(G):", "    return f(G, period=1)", "_own = await g(L)"];
    expect(edited(lines(...code))).toBe(
      fileWith(cell("async def swing(L):", ...code, "", "return (speed,)")),
    );
  });

  test("makes a cell of a top-level function that gains a statement", () => {
    const saved = fileWith("@app.function\ndef speed():\n    return 1");
    expect(edited("def speed():\n    return 2", saved)).toBe(saved.replace("return 1", "return 2"));
    expect(edited("speed = G", saved)).toBe(
      fileWith("@app.cell\ndef _(G):\n    speed = G\n    return (speed,)"),
    );
  });

  test.each([
    ["period = f(G", "A bracket or a string is left open"],
    ["  period = G", "cannot be indented"],
  ])("refuses %j", (code, cause) => {
    expect(() => edited(code)).toThrow(cause);
  });

  const DEMO = readFileSync("examples/demo/source/pendulum/pendulum.py", "utf8");

  test("is given the signatures that marimo itself wrote in the demo", () => {
    const { cells } = readNotebook({ path: "a", bytes: Buffer.from(DEMO) }, "marimo");
    for (const cell of cells) {
      const blank = { ...cell, source: "", metadata: {} };
      const [ours, theirs] = [
        layoutFor(
          cell.source,
          blank,
          cells.filter((other) => other !== cell),
        ),
        layoutOf(cell),
      ];
      expect([ours.parameters, returnedNames(ours)]).toEqual([
        theirs.parameters,
        returnedNames(theirs),
      ]);
    }
  });

  test("changes in one number of its marks table", async () => {
    await fc.assert(
      fc.property(fc.nat(100_000), (hundredths) => {
        const max = hundredths / 100;
        expect(changed(DEMO, "marimo", worth(mograder, "Verlet", max))).toBe(
          DEMO.replace('"Verlet": 20', `"Verlet": ${max}`),
        );
      }),
      { numRuns: 5 },
    );
    expect(() => changed(DEMO, "marimo", worth(mograder, "Q9", 1))).toThrow('no entry for "Q9"');
    expect(() => changed(SAVED, "marimo", worth(mograder, "overall", 1))).toThrow("out of 100");
  });
});

test("a quiz keeps its line ends, and may gain a question", () => {
  const saved = "# Quiz\r\n## Part\r\n### One\r\n- [x] a\r\n- [ ] b\r\n";
  expect(changed(saved, "quiz", withText("cell-3", "### One\n- [t]\n### Two\n- [t]\n"))).toBe(
    "# Quiz\r\n## Part\r\n### One\r\n- [t]\r\n### Two\r\n- [t]\r\n",
  );
});
