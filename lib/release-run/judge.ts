import { nameOf, type Pair, pairCells } from "@/lib/dialects/pairs";
import type { SourceProblem } from "@/lib/dialects/problems";
import type { SourceNotebook } from "@/lib/dialects/source";
import type { RebuiltNotebook } from "@/lib/dialects/types";
import { isBalanced } from "@/lib/notebook/python-tokens";
import type { CellResult, CellState, NotebookRun } from "@/lib/notebook/run";
import { baseName } from "@/lib/text/paths";
import { namesFor } from "./names";
import { dependants, type Step, stepsOf } from "./steps";

export type SurpriseKind = "syntax" | "name" | "file" | "failure" | "free_marks";

/** Something in the release's run that an unanswered exercise does not explain. */
export type Surprise = SourceProblem & { kind: SurpriseKind };

type Finding = { kind: SurpriseKind; message: string };
type Setting = { steps: Step[]; pairs: Pair[]; language: string; withheld: string[] };

const LIMITS: Partial<Record<CellState, string>> = {
  timed_out: "runs out of time",
  out_of_memory: "runs out of memory",
  crashed: "crashes the kernel",
};

// Python's wording, and then R's.
const SYNTAX = /^(?:Syntax|Indentation|Tab|Parse)Error\b|<text>:\d+:\d+: unexpected/;
const UNDEFINED =
  /\bname '([^']{1,200})' is not defined|object '([^']{1,200})' not found|could not find function "([^"]{1,200})"/;
const NO_FILE =
  /No such file or directory: '([^']{1,500})'|^FileNotFoundError: (\S{1,500}) not found|cannot open file '([^']{1,500})'|No module named '([\w.]{1,200})'/;
const EMPTY_BLOCK = /expected an indented block|incomplete input/;
const STUB_RAISED = /^NotImplementedError\b|could not find function "fail"/;

const captured = (pattern: RegExp, text: string): string | undefined =>
  pattern.exec(text)?.slice(1).find(Boolean);

function causeOf({ outputs, note }: CellResult): string {
  const raised = outputs.findLast((output) => output.type === "error");
  const cause = raised ? [raised.name, raised.message].filter(Boolean).join(": ") : (note ?? "");
  // IPython names a cell by a hash of its code.
  return cause
    .replace(/\s+/g, " ")
    .slice(0, 300)
    .replace(/\(\d+\.py, /, "(");
}

function missingFile({ result }: Step, { steps, withheld }: Setting): Finding[] | undefined {
  // R says which file in a warning, and then only that it "cannot open the connection".
  const warnings = result.outputs.flatMap((output) => ("text" in output ? [output.text] : []));
  const cause = causeOf(result);
  const name = captured(NO_FILE, /connection/.test(cause) ? warnings.join("\n") : cause);
  if (!name) return undefined;
  const isIt = (path: string) =>
    baseName(path) === baseName(name) || path === `${name.replaceAll(".", "/")}.py`;
  const held = withheld.find(isIt);
  if (held) {
    return [{ kind: "file", message: `This cell needs ${held}, which students do not get.` }];
  }
  const isStudentsToWrite = steps.some(({ solution }) => solution.includes(baseName(name)));
  const message = `This cell needs ${name}, which is not in the release (${cause}).`;
  return isStudentsToWrite ? [] : [{ kind: "file", message }];
}

function missingName(step: Step, { steps, pairs, language }: Setting): Finding[] | undefined {
  const name = captured(UNDEFINED, causeOf(step.result));
  if (!name) return undefined;
  const names = namesFor(language);
  const defines = (code: string) => names.defined(code).has(name);
  // Its cell is in the release, and stopped at a stub or a failure of its own.
  if (steps.some(({ code, result }) => result.state !== "ok" && defines(code))) return [];
  const solved = steps.find(({ solution, original }) => solution !== "" && defines(original));
  // A test asks for the name, and a stub is where students define it.
  if (solved && (step.isTest || step.isStub)) return [];
  const home = pairs.find(({ cell }) => cell.type === "code" && defines(cell.source));
  const isReleased = steps.some(({ code }) => defines(code));
  if (!home || home.cell.metadata.disabled || isReleased) return undefined;
  const message = solved
    ? `This provided cell needs ${name}, which only the solution in ${nameOf(solved, step.file)} defines. It fails unless students choose the same name.`
    : `This cell needs ${name}, which only a removed part of ${nameOf(home, step.file)} defines, so it fails for every student.`;
  return [{ kind: "name", message }];
}

function judgeStep(step: Step, isDependent: boolean, setting: Setting): Finding[] {
  const { state } = step.result;
  const limit = LIMITS[state];
  if (limit) return [{ kind: "failure", message: `As released, this cell ${limit}.` }];
  if (state !== "error") return [];
  const cause = causeOf(step.result);
  // jupygrader's stub is an empty block, which the answer fills.
  if (step.isStub && EMPTY_BLOCK.test(cause) && isBalanced(step.code)) return [];
  if (SYNTAX.test(cause)) {
    return [{ kind: "syntax", message: `As released, this cell does not parse (${cause}).` }];
  }
  if (STUB_RAISED.test(cause)) return [];
  const isExpected = step.isStub || step.isTest || isDependent;
  const message = `This provided cell fails in the release, though it needs no answer (${cause}).`;
  return (
    missingFile(step, setting) ??
    missingName(step, setting) ??
    (isExpected ? [] : [{ kind: "failure", message }])
  );
}

/** `run` is that of `given`, the cells that students get. `withheld` are the files that they do not. */
export function judgeRelease(
  source: SourceNotebook,
  given: RebuiltNotebook,
  run: NotebookRun,
  withheld: string[],
): Surprise[] {
  const [pairs, { language }] = [pairCells(source), source];
  const steps = stepsOf(pairs, given, run);
  const dependent = dependants(steps, source);
  return steps.flatMap((step) =>
    judgeStep(step, dependent.has(step), { steps, pairs, language, withheld }).map((finding) => ({
      ...{ severity: "warning" as const, file: step.file, cell: step.number },
      ...finding,
    })),
  );
}
