import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readMarimo } from "@/lib/notebook/marimo";
import type { Notebook } from "@/lib/notebook/types";
import {
  cellText,
  type Edit,
  edit,
  edited,
  hiddenTests,
  marimoNotebook,
  marksCell,
  solution,
  writtenAnswer,
} from "@/testing/mograder";
import { ALL_RIGHT, TIDES } from "@/testing/mograder-tides";
import { mograder } from ".";

const tides = readMarimo(TIDES, "tides.py");
const handIn = (source: Notebook, ...edits: Edit[]) =>
  mograder.rebuild(source, edited(mograder.release(source, "a"), ...edits));
const answered = (...edits: Edit[]) => handIn(tides, ...ALL_RIGHT, ...edits);
const outline = ({ cells }: ReturnType<typeof handIn>) =>
  cells.map((c) => `${c.role}: ${c.source}`);
const kinds = ({ repairs }: ReturnType<typeof handIn>) =>
  repairs.map((r) => `${r.kind} ${r.cellId}`);

describe("an intact submission", () => {
  it("has the source's ids, a role for each cell and no repairs", () => {
    const { cells, repairs } = answered();
    expect(repairs).toEqual([]);
    expect(cells.map(({ id }) => id)).toEqual(tides.cells.map(({ id }) => id));
    expect(cells.map(({ role }) => role[0]).join("")).toBe("ppppatpatatpap");
    expect(
      handIn(tides)
        .cells.map(({ role }) => role[0])
        .join(""),
    ).toBe("ppppstpststpsp");
  });

  it("may be the source itself", () => {
    const { cells, repairs } = mograder.rebuild(tides, tides);
    expect(cells.map(({ source }) => source)).toEqual(tides.cells.map(({ source }) => source));
    expect(repairs).toEqual([]);
  });

  it.each<[string, Edit]>([
    [
      "re-indented Markdown",
      edit.rewrite("Convert feet", 'mo.md("""## Question 2\n\n  Convert feet to metres.""")'),
    ],
    ["other quotes and commas", edit.replace('"The range is off", 2),', "'The range is off', 2,)")],
    ["a moved check", edit.moveToTop("Q3: Rises")],
    ["no marks marker", edit.replace("# === MOGRADER: MARKS ===", "")],
    ["no hidden-tests comment", edit.replace("# HIDDEN TESTS", "")],
    ["an empty cell", edit.addAfter("TOLERANCE =", "")],
    ["a submit form", edit.addAfter("scores", "# === MOGRADER: SUBMIT ===\nsubmit_btn = 1")],
  ])("may have %s", (_, change) => {
    expect(answered(change)).toEqual(answered());
  });

  it("may come from an older release", () => {
    const source = marimoNotebook(
      cellText(solution("x = 1"), "return (x,)"),
      writtenAnswer("Model.", "_response"),
    );
    const old = marimoNotebook("# YOUR CODE HERE\npass", 'mo.md(r"""\n*Write here.*\n""")');
    expect(mograder.rebuild(source, old)).toMatchObject({
      cells: [{ role: "starter" }, { role: "starter" }],
      repairs: [],
    });
  });
});

describe("a damaged submission", () => {
  it.each<[string, Edit, string]>([
    ["a deleted check", edit.remove("Q2: Ten"), "reinserted cell-9"],
    ["a copied check", edit.copy("Q2: Ten"), "duplicate cell-9"],
    ["an emptied check", edit.rewrite("Q3: Rises", 'check("Q3: Rises", [])'), "restored cell-11"],
    ["a disabled check", edit.disable("Q3: Rises"), "metadata cell-11"],
    ["a disabled answer", edit.disable("rises ="), "metadata cell-10"],
    ["a deleted marks cell", edit.remove("_marks"), "reinserted cell-2"],
  ])("is mended after %s", (_, change, repair) => {
    expect(answered(change).cells).toEqual(answered().cells);
    expect(kinds(answered(change))).toEqual([repair]);
  });

  it("keeps the student's version of a provided cell beside the instructor's", () => {
    const rebuilt = answered(edit.replace("import math", "import math, os"));
    expect(outline(rebuilt).slice(0, 2)).toEqual([
      "provided: import math",
      "added: import math, os",
    ]);
    expect(kinds(rebuilt)).toEqual(["restored cell-1"]);
  });

  it("gets the stub for a missing answer", () => {
    const rebuilt = answered(edit.remove("def to_metres"));
    expect(rebuilt.cells[7]).toEqual(handIn(tides).cells[7]);
    expect(kinds(rebuilt)).toEqual(["missing cell-8"]);
  });

  it("keeps an added answer that is word for word the model's", () => {
    const source = marimoNotebook(solution("x = 1"));
    const rebuilt = handIn(source, edit.addAfter("YOUR CODE", "x = 1"));
    expect(rebuilt.cells.filter((cell) => cell.source === "x = 1")).toHaveLength(1);
  });

  it("shows disabled and pasted cells as comments", () => {
    const rebuilt = answered(
      edit.addAfter("scores", "slow()"),
      edit.disable("slow()"),
      edit.addAfter("slow()", "# === MOGRADER: MARKER FEEDBACK ===\n_mark = 100"),
    );
    expect(outline(rebuilt).slice(-2)).toEqual([
      "added: # This cell is disabled, so it was not run:\n# slow()",
      expect.stringMatching(/^added: (#.*\n)+# _mark = 100$/),
    ]);
  });

  it("tells the marker of a name defined twice", () => {
    expect(answered(edit.addAfter("scores", "check = print")).repairs).toEqual([
      {
        kind: "duplicate",
        message: "check is defined in 2 cells; the instructor's definition was used.",
        cellId: "added-cell-15",
      },
    ]);
  });

  it("always has each protected cell once, the student's work in order, and no solution", async () => {
    const own = ["mine = 1", "x = (", "# note", 'check("Q1: Levels", [(True, "")])', "rises = 7"];
    const pool = [
      ...edited(mograder.release(tides, "a"), ...ALL_RIGHT).cells.map((c) => c.source),
      ...own,
    ];
    const isProtected = ({ role }: { role: string }) => role === "test" || role === "provided";
    await fc.assert(
      fc.property(fc.array(fc.constantFrom(...pool), { maxLength: 25, size: "max" }), (codes) => {
        const { cells } = mograder.rebuild(tides, marimoNotebook(...codes));
        const isWork = (code: string) => /mine|x = \(|0\.0254|two bulges|= 7/.test(code);
        expect(cells.filter(isProtected)).toEqual(answered().cells.filter(isProtected));
        expect(cells.map((cell) => cell.source).filter(isWork)).toEqual(codes.filter(isWork));
        expect(new Set(cells.map(({ id }) => id)).size).toBe(cells.length);
        expect(JSON.stringify(cells)).not.toMatch(/fsum|0\.3048|raises a bulge|after - before/);
      }),
    );
  });
});

describe("a cell with both a solution and a check", () => {
  const tests = `_want = 2\ncheck("Q1: a", [(_got == _want, "no")])\n${hiddenTests("secret()")}`;
  const source = marimoNotebook(marksCell('{"Q1": 1}'), `${solution("_got = 1 + 1")}\n${tests}`);
  const expected = [
    "answer: # YOUR CODE HERE\n_got = 2\nfrom_cell_2__got = _got",
    `test: _got = from_cell_2__got\n${tests}`,
  ];

  it("becomes the student's answer and the instructor's test", () => {
    const rebuilt = handIn(source, edit.replace("pass", "_got = 2"));
    expect(outline(rebuilt).slice(1)).toEqual(expected);
    expect(rebuilt.repairs).toEqual([]);
    expect(rebuilt.cells.map(({ secret }) => secret)).toEqual([false, false, true]);
    expect(mograder.inspect(source).questions[0]?.cellIds).toEqual([rebuilt.cells[2]?.id]);
  });

  it("has its check restored", () => {
    const rebuilt = handIn(
      source,
      edit.replace("pass", "_got = 2"),
      edit.replace("_got == _want", "1"),
    );
    expect(outline(rebuilt).slice(1)).toEqual(expected);
    expect(kinds(rebuilt)).toEqual(["restored cell-2"]);
  });
});

describe("the source's cells", () => {
  const roles = (...cells: string[]) => handIn(marimoNotebook(...cells)).cells.map((c) => c.role);

  it("are tests when they call check through a helper", () => {
    const helpers = ["def outer():\n    inner()", 'def inner():\n    check("Q1", [])', "outer()"];
    expect(roles(marksCell('{"Q1": 1}'), solution("x = 1"), ...helpers).slice(2)).toEqual([
      "provided",
      "provided",
      "test",
    ]);
  });

  it("are the student's to change when nothing marks a solution", () => {
    expect(roles(marksCell('{"Q1": 1}'), "x = None", 'check("Q1", [])')).toEqual([
      "provided",
      "starter",
      "test",
    ]);
  });

  it("are answers when they hold a placeholder, not when they speak of one", () => {
    const cells = ["y = 0\n# YOUR CODE HERE", 'mo.md("Replace `# YOUR CODE HERE`.")'];
    expect(roles(solution("x = 1"), ...cells)).toEqual(["starter", "starter", "provided"]);
  });

  it("are not run when the instructor disabled them", () => {
    const disabled = cellText(
      `slow()\n${hiddenTests("secret()")}`,
      "return",
      "@app.cell(disabled=True)",
    );
    expect(outline(handIn(marimoNotebook(solution("x = 1"), disabled)))[1]).toBe(
      "provided: # This cell is disabled, so it was not run:\n# slow()\n# # HIDDEN TESTS",
    );
  });
});
