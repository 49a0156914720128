import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readSource } from "@/lib/dialects/source";
import { rebuildSubmission } from "@/lib/dialects/submission";
import type { ShownCell } from "@/lib/dialects/types";
import { ESSAY_SOURCE, essay, type Files, namedBytes } from "@/testing/course-files";
import { nameBlanker } from "./blank-names";
import { renameFiles } from "./file-names";
import type { Identity } from "./find-names";
import { veilOf } from "./veil";

const named = (name: string, username: string | null = null): Identity => ({
  name,
  username,
  email: null,
  studentNumber: null,
});
const INES = { ...named("Inés Varga", "ivarga"), email: "iv7@uni.edu", studentNumber: "u2041177" };
const shorten = (text: string) => text.replaceAll("REDACTED", "_");

describe("names", () => {
  test.each([
    ['NAME = "Ines Varga"', 'NAME = "_"'],
    ['NAME = "Nessie"\nCOLLABORATORS = ["Kofi", "Bo"]', 'NAME = "_"\nCOLLABORATORS = ["_", "_"]'],
    ['NAME = "ines"\nCOLLABORATORS = ""', 'NAME = "_"\nCOLLABORATORS = ""'],
    ["# VARGA, Ine\u0301s (IV7@uni.edu)", "# _ (_)"],
    ["x = 1  # written by ines", "x = 1  # written by _"],
    ["seed(2041177); y = 0.2041177", "seed(_); y = 0.2041177"],
    ['open("/home/ivarga/varga_hw.csv")', 'open("/home/_/__hw.csv")'],
    ["import ines_tools\nInesVarga = lines", "import __tools\n_ = lines"],
    ['mo.md("""\nHello,\nInes here\n""")', 'mo.md("""\nHello,\n_ here\n""")'],
  ])("%j is blanked", (source, expected) => {
    expect(shorten(nameBlanker([INES]).code(source))).toBe(expected);
  });

  test.each([
    [named("Max Min", "np"), 'import numpy as np\nmax, min = np.max(x), df.agg("min")  # Max of x'],
    [named("An Le", "an"), "an = lean  # An array; name: an array of names"],
    [named("Rose Quill", "data"), 'quill = data["data"]; name = max(quill)'],
    [{ ...named("Bo Tan"), studentNumber: "10000" }, "for i in range(10000): tan(i)"],
  ])("code stays whole for $name", (author, source) => {
    expect(nameBlanker([author]).code(source)).toBe(source);
  });

  test.each([
    [named("Max Min", "np"), "Name: Max\nusername: np\nby Max Min", "Name: _\nusername: _\nby _"],
    [named("An Le"), "An answer by An Le", "An answer by _"],
    [named("李明"), "作者是李明。", "作者是_。"],
    [named("Seán O'Neil (Jr)"), "by Sean O’Neil", "by _ O’_"],
    [INES, "\u001b[33mInes\u001b[0m base64,9Ines9", "\u001b[33m_\u001b[0m base64,9Ines9"],
  ])("prose loses $name", (author, text, expected) => {
    expect(shorten(nameBlanker([author]).prose(text))).toBe(expected);
  });

  test("whatever surrounds a whole name, it goes and the lines stay", async () => {
    const text = fc.string({ unit: fc.constantFrom(..."ab \n\"'#=\\é😀İ") });
    await fc.assert(
      fc.property(text, text, fc.constantFrom("code", "prose"), (before, after, kind) => {
        const typed = `${before} Ines Varga iv7@uni.edu ${after}`;
        const blanked = nameBlanker([INES])[kind](typed);
        expect(blanked).not.toMatch(/Ines|Varga|iv7/);
        expect(blanked.split("\n")).toHaveLength(typed.split("\n").length);
      }),
    );
  });
});

test("the instructor's cells and words stay, and a renamed picture is still found", () => {
  const cell = (role: ShownCell["role"], source: string, text = ""): ShownCell => ({
    ...{ id: role, type: "markdown", role, source, hideCode: false },
    outputs: [{ type: "result", data: { "text/plain": text, "image/png": "1Ines1" } }],
  });
  const { cells, images } = veilOf([INES], { submitted: [{ path: "my plot.png" }] }).notebook({
    ...{ path: "hw.ipynb", format: "ipynb", language: "python" },
    cells: [
      cell("provided", "Use Varga's law.", "Ines"),
      cell("answer", "Varga ![](my%20plot.png)"),
    ],
    images: { "my plot.png": "picture" },
  });
  expect(cells.map(({ source }) => source)).toEqual(["Use Varga's law.", "Varga ![](file-1.png)"]);
  expect(cells[0]?.outputs).toEqual(cell("provided", "", "REDACTED").outputs);
  expect(images["file-1.png"]).toBe("picture");
});

test("a classmate is blanked only where there is no doubt", () => {
  const { text } = veilOf([named("Kofi Addo")], { roster: [INES, named("Max Min", "numpy")] });
  expect(shorten(text("With Varga, Ines (iv7@uni.edu, u2041177). Ines: max, min = numpy"))).toBe(
    "With _ (_, _). Ines: max, min = numpy",
  );
});

test("files keep only the assignment's own names", () => {
  const paths = (...all: string[]) => all.map((path) => ({ path }));
  expect(
    renameFiles(paths("iv/hw.ipynb", "iv/varga/hw.IPYNB", "iv/notes.varga"), paths("hw.ipynb")),
  ).toEqual(paths("hw.ipynb", "file-2.ipynb", "file-3"));
});

test.each<[Files, string[]]>([
  [{ "zebra.ipynb": essay("A") }, ["A file of another name was recognised as hw.ipynb."]],
  [{ "zebra.pdf": "%PDF" }, ["No notebook of this assignment was handed in."]],
  [{ "zebra.ipynb": "{" }, ["A file that was handed in is not a readable notebook."]],
  [
    { "hw.ipynb": essay("A"), "zebra.ipynb": essay("B"), "zebra 2.ipynb": "{" },
    [
      "Another notebook was handed in too, and was not graded.",
      "A file that was handed in is not a readable notebook.",
    ],
  ],
])("messages about files say the same without their names (%#)", (files, expected) => {
  const source = readSource(namedBytes(ESSAY_SOURCE));
  const { repairs, unreadable } = rebuildSubmission(source, namedBytes(files));
  const veil = veilOf([]);
  const said = repairs.map((repair) => veil.repair(repair).message);
  expect(unreadable ? [veil.unreadable(unreadable)] : said).toEqual(expected);
});

test("the server's own failures keep their cause and lose their paths", () => {
  const message = "ENOSPC: can't open '/work/a zebra.csv', nor (work/zebra.txt)";
  expect(veilOf([]).failure({ fault: "system", message })?.message).toBe(
    "ENOSPC: can't open (a file), nor ((a file))",
  );
});
