import { expect } from "vitest";
import { librariesOf } from "@/lib/execution/imports";
import { runNotebook } from "@/lib/execution/run-notebook";
import type { EngineChoice, RunRequest } from "@/lib/execution/types";
import type { CellResult } from "@/lib/notebook/run";
import type { Output } from "@/lib/notebook/types";
import { type PlanRun, readable, runRequest } from "./runs";

type Engine = EngineChoice["name"];
export const ENGINES: Engine[] = ["reference", "warm"];

const VARYING = [
  /(CPU times|Wall time): .*/g,
  /0x[0-9a-f]{8,}/g,
  /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g,
];

/** Without what differs between any two runs: times, addresses and random ids. */
const steady = (output: Output) =>
  JSON.parse(JSON.stringify(output), (_, value) =>
    typeof value === "string"
      ? VARYING.reduce((text, pattern) => text.replace(pattern, "…"), value)
      : value,
  );

function comparable({ durationMs, outputs, ...cell }: CellResult) {
  const shown: Output[] = outputs.map(steady);
  // What is written straight to a descriptor travels apart, so its place among the rest varies.
  const lines = (name: string) =>
    shown
      .flatMap((output) => (output.type === "stream" && output.name === name ? output.text : []))
      .join("")
      .split("\n")
      .sort();
  // Where an interrupt lands is a matter of chance, and so is the traceback that it leaves.
  const isKept = ({ type }: Output) =>
    type !== "stream" && (type !== "error" || cell.state !== "timed_out");
  return { ...cell, stdout: lines("stdout"), stderr: lines("stderr"), rest: shown.filter(isKept) };
}

/** Fails if the engine gave way to the other. `source` is the code whose imports are preloaded. */
export async function runOn(engine: Engine, request: RunRequest, source?: string[]) {
  const code = source ?? request.cells.map((cell) => cell.source);
  const preload = engine === "warm" ? librariesOf(code, []) : undefined;
  const run = await runNotebook({ preload, ...request });
  expect(run.engine, run.log).toMatchObject({ name: engine });
  return readable(run);
}

/** The differential test: every cell's state, value, checks, note and outputs must be the same. */
export async function runOnBoth(request: RunRequest, source?: string[]): Promise<PlanRun> {
  const [reference, warm] = await Promise.all([
    runOn("reference", request),
    runOn("warm", request, source),
  ]);
  expect(warm.cells.map(comparable)).toEqual(reference.cells.map(comparable));
  return warm;
}

export const runPlanOnBoth = (...given: Parameters<typeof runRequest>) =>
  runOnBoth(runRequest(...given));

export const runPlanOn = (engine: Engine, ...given: Parameters<typeof runRequest>) =>
  runOn(engine, runRequest(...given));
