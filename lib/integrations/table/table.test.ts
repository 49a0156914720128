import * as fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "@/lib/errors";
import { buildZip, zipOf } from "@/testing/zip";
import { xlsxOf } from "@/testing/zip-xlsx";
import { tidy } from "./grid";
import { readGrid } from "./read";
import { writeCsv } from "./write";

async function read(content: string | Buffer) {
  const { rows, notes } = await readGrid(Buffer.from(content), "list.csv");
  return { rows: rows.map(({ cells }) => cells.map(tidy)), notes };
}

const ROWS = [
  ["Name", "Number"],
  ["Ødegård, Siv", "007"],
];
const CLEAN = 'Name,Number\n"Ødegård, Siv",007\n';

test.each<[string, string | Buffer]>([
  ["commas", CLEAN],
  ["a mark and CRLF", `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`],
  ["CR alone", CLEAN.replaceAll("\n", "\r")],
  ["semicolons", "Name;Number\nØdegård, Siv;007"],
  ["bars", "Name|Number\nØdegård, Siv|007"],
  ["UTF-16 and tabs", Buffer.from("\uFEFFName\tNumber\nØdegård, Siv\t007", "utf16le")],
  ["a sep= line", "sep=:\nName:Number\nØdegård, Siv:007"],
  ["blank rows", `\n,\n${CLEAN.replace("\n", "\n \n")}${",\n".repeat(200_000)}`],
  ["padding", 'Name , Number\n "Ødegård, Siv" ,\u00A0007 '],
  ["decomposed accents", CLEAN.normalize("NFD")],
  ["xlsx", xlsxOf({ Sheet1: [[], ...ROWS] })],
])("the same table saved with %s", async (_, content) => {
  expect(await read(content)).toEqual({ rows: ROWS, notes: [] });
});

test("empty cells between tabs keep their place", async () => {
  expect((await read("a\tb\tc\n\t\t3\n")).rows[1]).toEqual(["", "", "3"]);
});

test("a guessed encoding is pointed out", async () => {
  const notes = [expect.stringContaining("Windows-1252")];
  expect(await read(Buffer.from(CLEAN, "latin1"))).toEqual({ rows: ROWS, notes });
});

test("a stray quotation mark is text", async () => {
  expect((await read('a,b\nSiv "S" Ek,1')).rows[1]).toEqual(['Siv "S" Ek', "1"]);
});

test("a workbook gives its first sheet with anything in it, and numbers as Excel shows them", async () => {
  const workbook = xlsxOf({ Cover: [], Marks: [[20260001, null, 0.1 + 0.2]], Old: [["x"]] });
  expect(await read(workbook)).toEqual({
    rows: [["20260001", "", "0.3"]],
    notes: ['list.csv has 3 sheets. Only "Marks" was read.'],
  });
});

const oneCell = (row: string, address: string) =>
  xlsxOf({ S: `<row r="${row}"><c r="${address}"><v>1</v></c></row>` });

test.each<[string, string | Buffer]>([
  ["is empty", " \n,,\n"],
  ["in row 2", 'a,b\n"open,1\nc,2\n'],
  ["in row 2", 'a,b\n"open,1\n"c",2\n'],
  [".xls", Buffer.from("d0cf11e0a1b11ae1", "hex")],
  [".ods", zipOf({ "content.xml": "" })],
  ["a zip", zipOf({ "a.csv": "a,b" })],
  ["a PDF", "%PDF-1.7"],
  ["a web page", "<!DOCTYPE html><title>Log in</title>"],
  ["a notebook", '{\n "cells": []}'],
  ["not a text file", Buffer.from("89504e470d0a1a0a0000000d", "hex")],
  ["20 MB", Buffer.alloc(20 * 1024 ** 2 + 1, "a")],
  ["50,000 rows", "a,b\n".repeat(50_001)],
  ["1,000 columns", "a,".repeat(1_001)],
  ["50,000 rows", oneCell("900000", "A900000")],
  ["50,000 rows", oneCell("&#57;999999999", "A1")],
  ["1,000 columns", oneCell("1", "XFD1")],
  ["5 million cells", oneCell("40000", "ZZ40000")],
  ["cannot be read", oneCell("1", "nowhere")],
  ["64 MB", buildZip([{ name: "xl/workbook.xml", declaredSize: 1e9 }])],
])("refuses with the cause: %s (%#)", async (cause, content) => {
  const error = await read(content).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toContain("list.csv");
  expect(error.message).toContain(cause);
});

test("any jumble of separators and quotes is read or refused, never a crash", async () => {
  const unit = fc.constantFrom('"', ",", ";", "\t", "\n", " ", "a", "sep=");
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, maxLength: 30 }), async (text) => {
      const result = await read(text).catch((error) => error);
      expect(result instanceof UserError || result.rows.length > 0).toBe(true);
    }),
    { numRuns: 500 },
  );
});

test("formulas are made inert and numbers are left alone", () => {
  const row = ["=1+1", "+A1", "-A1", "@x", " =1", "\tx", -2.5, "-3", "-", null, 'a "b"', "007"];
  expect(writeCsv([row])).toBe(`'=1+1,'+A1,'-A1,'@x,"' =1","'\tx",-2.5,-3,-,,"a ""b""",007\n`);
});

test("what is written reads back the same", async () => {
  const unit = fc.constantFrom('"', ",", ";", "\t", "|", "\n", "\\", "é");
  const cell = fc.string({ unit }).map((text) => `a${text}z`);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(cell, cell)), async (body) => {
      const rows = [["one", "two"], ...body];
      expect((await read(writeCsv(rows))).rows).toEqual(rows);
    }),
  );
});
