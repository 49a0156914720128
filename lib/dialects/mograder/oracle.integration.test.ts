import { execFile } from "node:child_process";
import { mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { readMarimo, writeMarimo } from "@/lib/notebook/marimo";
import { layoutOf } from "@/lib/notebook/marimo-cell";
import type { CheckCall } from "@/lib/notebook/run";
import { type Edit, edited } from "@/testing/mograder";
import { FORMS } from "@/testing/mograder-forms";
import { type Grader, graderFor } from "@/testing/mograder-run";
import { ALL_RIGHT, answer, TIDES } from "@/testing/mograder-tides";
import { oracleBinDir } from "@/testing/oracles";
import { mograder } from ".";
import { hasPassed, isWaiting, weightOf } from "./labels";

const LOAD = `
import json, sys
from marimo._convert.converters import MarimoConvert
from marimo._ast.codegen import generate_filecontents_from_ir
from mograder.grading.integrity import validate_cell_hashes
def load(path):
    text = open(path, encoding="utf-8").read()
    ir = MarimoConvert.from_py(text).to_ir()
    return {
        "cells": [[cell.code.strip(), {"name": cell.name, **cell.options}] for cell in ir.cells],
        "header": ir.header.value,
        "faults": [str(fault) for fault in [*ir.violations, *validate_cell_hashes(text)]],
        "saved": generate_filecontents_from_ir(ir),
    }
print(json.dumps([load(path) for path in sys.argv[1:]]))
`;

/** The steps of `mograder autograde`, whose gradebook does not keep the weights. */
const AUTOGRADE = `
import json, pathlib, sys
from mograder.grading.integrity import check_integrity
from mograder.grading.runner import run_notebook
source, work = map(pathlib.Path, sys.argv[1:])
work.write_text(check_integrity(source.read_text(), work.read_text()).fixed_source)
result = run_notebook(work, sandbox_dir=pathlib.Path(sys.prefix), rlimit_as=0, rlimit_nproc=0)
assert result.export_ok, result.export_error
print(json.dumps({c.label: [c.status, c.earned_weight, c.total_weight] for c in result.checks}))
`;

type Loaded = { cells: unknown[]; header: string; faults: string[]; saved: string };

const SOURCES = { tides: TIDES, forms: FORMS };
let folder: string;
let bin: string;

async function oracle(program: string, ...given: string[]): Promise<string> {
  return (await promisify(execFile)(join(bin, program), given, { cwd: folder })).stdout;
}

async function save(path: string, text: string): Promise<string> {
  await mkdir(dirname(join(folder, path)), { recursive: true });
  await writeFile(join(folder, path), text);
  return path;
}

beforeAll(async () => {
  bin = await oracleBinDir();
  folder = await mkdtemp(join(tmpdir(), "mograder-"));
  for (const [name, text] of Object.entries(SOURCES)) await save(`source/${name}/${name}.py`, text);
  await oracle("mograder", "generate", "--no-validate", ...Object.keys(SOURCES));
});

afterAll(() => rm(folder, { recursive: true }));

describe.concurrent.each(Object.entries(SOURCES))("the source %s", (name, text) => {
  const source = readMarimo(text, name);
  let [original, theirs, ours]: (Loaded | undefined)[] = [];

  beforeAll(async () => {
    const path = await save(`ours/${name}.py`, writeMarimo(mograder.release(source, name)));
    const paths = [`source/${name}/${name}.py`, `release/${name}/${name}.py`, path];
    [original, theirs, ours] = JSON.parse(await oracle("python", "-c", LOAD, ...paths));
  });

  it("is read as marimo reads it", () => {
    const cells = source.cells.map((cell) => {
      const { layout: _, ...options } = cell.metadata;
      return [cell.source.trim(), { name: layoutOf(cell).name, ...options }];
    });
    expect(cells).toEqual(original?.cells);
  });

  it("has mograder's release, in which marimo and mograder find no fault", () => {
    expect(ours?.cells).toEqual(theirs?.cells);
    expect(ours?.header).toBe(theirs?.header);
    expect(ours?.header).toContain("mograder-cell-hashes");
    expect(ours?.faults).toEqual([]);
  });

  it("needs no repair once marimo has saved either release", () => {
    for (const saved of [ours?.saved, theirs?.saved]) {
      const { cells, repairs } = mograder.rebuild(source, readMarimo(saved ?? "", name));
      expect(repairs).toEqual([]);
      expect(cells.filter(({ role }) => role === "answer" || role === "added")).toEqual([]);
    }
  });
});

function summary(call: CheckCall) {
  const earned = weightOf(call.conditions.filter(({ passed }) => passed));
  const failure = isWaiting(call) ? "warn" : earned > 0 ? "partial" : "danger";
  return [call.label, [hasPassed(call) ? "success" : failure, earned, weightOf(call.conditions)]];
}

describe.concurrent("check results equal mograder's", () => {
  const source = readMarimo(TIDES, "tides.py");
  let grader: Grader;
  beforeAll(async () => {
    grader = await graderFor(source);
  });

  it.each<[string, Edit[], number]>([
    ["right", ALL_RIGHT, 4],
    ["middling", [answer.levels("3", "5"), answer.metres("3.048"), answer.rises("[0, 2, -2]")], 4],
    ["raising", [answer.levels("1 / 0", "4"), answer.metres("abs(feet) ** 0.5 / (feet + 5)")], 2],
    ["untouched", [], 3],
  ])("for %s answers", async (name, edits, labels) => {
    const released = await readFile(join(folder, "release/tides/tides.py"), "utf8");
    const base =
      name === "middling" ? readMarimo(released, name) : mograder.release(source, "tides");
    const text = writeMarimo(edited(base, ...edits));
    const path = await save(`${name}/tides.py`, text);
    const theirs = JSON.parse(
      await oracle("python", "-c", AUTOGRADE, "source/tides/tides.py", path),
    );
    const { run, rebuilt } = await grader.grade(text);
    expect(rebuilt.repairs).toEqual([]);
    expect(Object.fromEntries(run.cells.flatMap(({ checks }) => checks.map(summary)))).toEqual(
      theirs,
    );
    expect(Object.keys(theirs)).toHaveLength(labels);
  });
});
