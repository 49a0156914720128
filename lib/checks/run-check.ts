import type { AnySource } from "@/lib/assignments/versions";
import { kernelHints } from "@/lib/dialects/nbgrader/kernel-hints";
import type { SourceNotebook } from "@/lib/dialects/source";
import { rebuildForGrading } from "@/lib/jobs/earlier-releases";
import { type Conditions, execute, requestFor } from "@/lib/jobs/execute";
import { ownRepairs } from "@/lib/jobs/own-repairs";
import { sourceOf } from "@/lib/jobs/runnable-source";
import type { Cell } from "@/lib/notebook/types";
import { namesFor } from "@/lib/release-run/names";
import type { StoredFile } from "@/lib/storage/files";
import { blankSource, inReleasedForm } from "./blank-source";
import { reportOn } from "./report";
import type { CheckReport } from "./types";
import type { CheckedNotebook } from "./visible-tests";

/** R's tests must call the student's function, not R's own of that name. No other name is told. */
function exercisesIn({ notebook, language }: SourceNotebook, released: Cell[]): string[] {
  const code = released.flatMap(({ type, source }) => (type === "code" ? source : []));
  const used = namesFor(language).used(code.join("\n"));
  return kernelHints(notebook).exercises.filter((name) => used.has(name));
}

/** What each notebook's sandbox is given, and all that it is given. */
export async function planCheck(version: AnySource, work: StoredFile[], conditions: Conditions) {
  const whole = await sourceOf(version);
  const blank = blankSource(whole);
  const { notebooks, files, ...found } = await rebuildForGrading(version, work, blank);
  const engine = version.engine?.name ?? "reference";
  const plans = notebooks.map(({ source, rebuilt: marked }) => {
    const original = whole.notebooks[blank.notebooks.indexOf(source)] ?? source;
    const released = original.dialect.release(original.notebook, "").cells;
    const rebuilt = inReleasedForm(source, marked);
    const request = requestFor(blank, { source, rebuilt, files }, conditions, engine);
    request.exercises = exercisesIn(original, released);
    return { source, released, rebuilt, request };
  });
  return { ...found, plans };
}

/** Rebuilds work as grading does, and runs it with the tests and files of the release alone. */
export async function runCheck(
  version: AnySource,
  work: StoredFile[],
  conditions: Conditions,
  onProgress?: (share: number) => void,
): Promise<CheckReport> {
  const { plans, repairs, unreadable } = await planCheck(version, work, conditions);
  const total = plans.reduce((sum, { request }) => sum + request.cells.length, 0);
  let done = 0;
  // marimo may run a cell again.
  const onCellRun = () => onProgress?.(Math.min(1, ++done / total));
  const checked: CheckedNotebook[] = [];
  for (const { request, ...plan } of plans) {
    checked.push({ ...plan, run: await execute({ ...request, onCellRun }, conditions) });
  }
  const own = await ownRepairs(version, work, repairs);
  return reportOn(version.questions, checked, { repairs: own, unreadable });
}
