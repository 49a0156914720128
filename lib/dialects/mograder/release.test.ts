import * as fc from "fast-check";
import { expect, it } from "vitest";
import { readMarimo, writeMarimo } from "@/lib/notebook/marimo";
import { cellText, hiddenTests, marimoNotebook, solution, writtenAnswer } from "@/testing/mograder";
import { TIDES } from "@/testing/mograder-tides";
import { mograder } from ".";

const STUB = "# YOUR CODE HERE\npass";
const inFunction = (body: string) => `def f():\n${body.replace(/^/gm, "    ")}`;

it.each([
  ["a solution", solution("x = 1"), STUB],
  ["a returned name", cellText(solution("x = y = 1"), "return x, y"), `x = ...\ny = ...\n${STUB}`],
  ["a name set above", cellText(`x = 0\n${solution("x = 1")}`, "return (x,)"), `x = 0\n${STUB}`],
  [
    "a function",
    inFunction(`${solution("y = 1")}\nreturn y`),
    inFunction(`y = ...\n${STUB}\nreturn y`),
  ],
  [
    "return None",
    inFunction(`${solution("g()")}\nreturn None`),
    inFunction(`${STUB}\nreturn None`),
  ],
  ["hidden tests", `a()\n${hiddenTests("b()")}`, "a()\n# HIDDEN TESTS"],
  ["a written answer", writtenAnswer("Model."), 'mo.md(r"""\n*Write here.*\n""")'],
  [
    "an old written answer",
    writtenAnswer("Model.", "_response"),
    `_response = "*Write here.*"\n${STUB}\nmo.md(_response)`,
  ],
])("releases %s", (_, cell, released) => {
  expect(mograder.release(marimoNotebook(cell), "a").cells[0]?.source).toBe(released);
});

it("adds its settings to the script block once, with the name as a string", () => {
  const source = readMarimo(TIDES.replace("# ///\n", '# mograder-assignment = "old"\n$&'), "a.py");
  const settings = writeMarimo(mograder.release(source, 'Tides "2"\n')).match(/^# mograder-.*/gm);
  expect(settings).toEqual([
    String.raw`# mograder-assignment = "Tides \"2\"\n"`,
    "# mograder-hidden-tests = true",
    expect.stringMatching(/^# mograder-cell-hashes = "(\w{8},){9}\w{8}"$/),
  ]);
});

it("leaves the solution's names out of the signature", () => {
  const cell = `@app.cell\ndef _(data, secret_solver):\n    print(data)\n${solution("secret_solver()").replace(/^/gm, "    ")}\n    return`;
  expect(writeMarimo(mograder.release(marimoNotebook(cell), "a"))).toContain("def _(data):");
});

it("either reports an error or releases nothing that follows an opening marker", async () => {
  const markers = ["SOLUTION", "HIDDEN TESTS"].flatMap((kind) => [
    `### BEGIN ${kind}\nsecret = 1`,
    `secret = 2\n### END ${kind}`,
    `### BEGIN ${kind}\nsecret = 3\n### END ${kind}`,
    `## begin ${kind}\nsecret = 4\n## end ${kind}`,
  ]);
  const cell = fc.array(fc.constantFrom(...markers, "x = 1"), { maxLength: 3 });
  await fc.assert(
    fc.property(fc.array(cell, { maxLength: 2 }), (cells) => {
      const source = marimoNotebook(...cells.map((lines) => lines.join("\n")));
      const isBlocked = mograder.inspect(source).problems.some((p) => p.severity === "error");
      expect(isBlocked || !writeMarimo(mograder.release(source, "a")).includes("secret")).toBe(
        true,
      );
    }),
    { numRuns: 500 },
  );
});

it("conceals a cell's hidden tests", () => {
  const source = readMarimo(TIDES, "a.py");
  const secret = mograder.rebuild(source, source).cells.filter((cell) => cell.secret);
  expect(secret.map(mograder.conceal)).toEqual([
    {
      source: mograder.release(source, "a").cells[8]?.source,
      secrets: [expect.stringMatching(/^check\(\n {4}"Q2: Other depths".*\)$/s)],
    },
  ]);
});
