import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { UserError } from "@/lib/errors";
import { isPositionalId, notebookLanguage, readIpynb, writeIpynb } from "./ipynb";
import type { Notebook } from "./types";

const file = (cells: unknown[], metadata: unknown = {}) =>
  JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 5 }, null, 1);
const read = (text: string) => readIpynb(text, "lab.ipynb");
const CLEAN = file([{ id: "a", cell_type: "code", metadata: {}, source: ["x = 1\n", "y"] }]);

describe("readIpynb", () => {
  it.each([
    ["as Jupyter saves it", CLEAN],
    [
      "with CRLF in the file and its sources",
      CLEAN.replaceAll("\n", "\r\n").replace("\\n", "\\r\\n"),
    ],
    ["with a byte-order mark and NUL padding", `\uFEFF${CLEAN}\0\0`],
    ["with a type in capitals", CLEAN.replace('"code"', '" Code"')],
    ["with NUL in a source", CLEAN.replace("x =", "x\\u0000 =")],
    [
      "with a source in one string",
      file([{ id: "a", cell_type: "code", source: "x = 1\ny" }], null),
    ],
    ["with NaN in an output", CLEAN.replace('"source"', '"outputs": [NaN, -Infinity], "source"')],
  ])("reads a notebook %s", (_, text) => {
    const cells = [{ id: "a", type: "code", source: "x = 1\ny", metadata: {} }];
    expect(read(text)).toEqual({ format: "ipynb", cells, metadata: {} });
  });

  it("leaves text that only looks like damage alone", () => {
    const source = `<<<<<<< HEAD\n>>>>>>> main\n"NaN\\" ${"[".repeat(500)}`;
    expect(read(file([{ cell_type: "raw", source }])).cells[0]?.source).toBe(source);
  });

  it("reads nbformat 3", () => {
    const cells = [
      { cell_type: "heading", level: 2, source: ["Tides"] },
      { cell_type: "code", input: ["x = 1"], metadata: { nbgrader: { solution: true } } },
    ];
    expect(read(JSON.stringify({ nbformat: 3, worksheets: [{ cells }] })).cells).toMatchObject([
      { type: "markdown", source: "## Tides" },
      { type: "code", source: "x = 1", metadata: { nbgrader: { solution: true } } },
    ]);
  });

  it("gives every cell its own id, reading Colab's too", () => {
    const cells = [
      {},
      { id: "a" },
      { id: "a" },
      { id: "cell-1" },
      { id: "a b" },
      { metadata: { id: "Xk_3" } },
    ];
    const ids = read(file(cells)).cells.map((cell) => cell.id);
    expect(ids).toEqual(["cell-1-2", "a", "cell-3", "cell-1", "cell-5", "Xk_3"]);
    expect(ids.map(isPositionalId)).toEqual([true, false, true, true, true, false]);
  });

  it("keeps attachments, and nothing that Postgres would refuse", () => {
    const attachments = {
      "a.png": { "image/png": ["AA", "BB"] },
      b: { "application/json": { n: 1 } },
    };
    const metadata = { "k\0": ["\ud800"] };
    expect(read(file([{ cell_type: "markdown", attachments, metadata }])).cells[0]).toMatchObject({
      attachments: { "a.png": { "image/png": "AABB" }, b: { "application/json": '{"n":1}' } },
      metadata: { k: ["\ufffd"] },
    });
  });

  it.each([
    [" \n", "it is empty"],
    [CLEAN.slice(0, -30), "stops part-way"],
    [CLEAN.replace('"id":', '"id"'), "damaged at line 4"],
    ["<!DOCTYPE html><html></html>", "web page"],
    ["%PDF-1.7", "PDF"],
    ["PK\u0003\u0004", "zip"],
    ["import math", "not in Jupyter's format"],
    ["version https://git-lfs.github.com/spec/v1", "Git LFS"],
    [CLEAN.replace(' "cells"', '<<<<<<< HEAD\n=======\n>>>>>>> main\n "cells"'), "git conflict"],
    ['{"name": "tides"}', "no list of cells"],
    [file([{}, null]), "cell 2 is damaged"],
    [file([{ source: [1] }]), "cell 1 is damaged"],
    [file(Array(2001).fill({})), "2,001 cells"],
    [`{"cells": ${"[".repeat(100_000)}`, "nested"],
  ])("refuses bad file %#", (text, reason) => {
    expect(() => read(text)).toThrow(UserError);
    expect(() => read(text)).toThrow(new RegExp(`^lab.ipynb .*${reason}`));
  });

  it("reads or refuses any JSON", async () => {
    const json = fc.jsonValue();
    const cell = fc.record({ id: json, cell_type: json, metadata: json, attachments: json });
    await fc.assert(
      fc.property(fc.array(cell), json, (cells, metadata) => {
        expect(read(file(cells, metadata)).cells).toHaveLength(cells.length);
        expect(() => read(JSON.stringify(metadata))).toThrow(UserError);
      }),
    );
  });
});

describe("writeIpynb", () => {
  it("writes what reads back the same", async () => {
    const cell = fc.record({
      type: fc.constantFrom("code", "markdown", "raw"),
      source: fc.array(fc.string({ unit: "grapheme" })).map((lines) => lines.join("\n")),
      metadata: fc.record({ tags: fc.array(fc.string()) }),
    });
    await fc.assert(
      fc.property(fc.array(cell), (unnamed) => {
        const cells = unnamed.map((each, n) => ({ ...each, id: `c${n}` }));
        const notebook: Notebook = { format: "ipynb", cells, metadata: {} };
        expect(read(writeIpynb(notebook))).toEqual(notebook);
      }),
    );
  });

  it("does not depend on the order of keys", () => {
    const written = (metadata: object) => writeIpynb(read(file([{ metadata }], metadata)));
    expect(written({ a: 1, b: { c: 2, d: 3 } })).toBe(written({ b: { d: 3, c: 2 }, a: 1 }));
  });
});

it.each([
  [{ kernelspec: { language: "R" }, language_info: { name: "python" } }, "R"],
  [{ kernelspec: { name: "julia-1.10" }, language_info: { name: "julia" } }, "julia"],
  [{ colab: {} }, "python"],
])("finds the language in %j", (metadata, language) => {
  expect(notebookLanguage(read(file([], metadata)))).toBe(language);
});

it("writes an output that is nested beyond reason as text", () => {
  const deep = "[".repeat(50_000) + "]".repeat(50_000);
  const cell = { id: "a", type: "code" as const, source: "", metadata: {} };
  const outputs = [deep, "[1]"].map((json) => ({
    type: "display" as const,
    data: { "application/json": json },
  }));
  const saved = JSON.parse(writeIpynb({ format: "ipynb", cells: [cell], metadata: {} }, [outputs]));
  expect(saved.cells[0].outputs).toMatchObject(
    [deep, [1]].map((json) => ({ data: { "application/json": json } })),
  );
});
