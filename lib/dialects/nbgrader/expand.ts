import { createHash } from "node:crypto";
import type { CellResult } from "@/lib/notebook/run";
import { storable } from "@/lib/text/words";
import { error } from "../problems";
import type { Problem } from "../types";
import type { Autotests, Expansion } from "./autotest";
import { causeOf } from "./check-run";
import { AutotestFault, render } from "./jinja";
import { isSkipped, markupOf } from "./markup";
import { ENDINGS } from "./score";

/** Runs code in the one kernel that the model solution is running in. */
export type Run = (code: string) => Promise<CellResult>;

/** Longer values are cut on their way out of the sandbox. */
const MAX_VALUE_CHARACTERS = 99_000;

function trimmed(text: string, quote: string): string {
  let [start, end] = [0, text.length];
  while (text[start] === quote) start++;
  while (end > start && text[end - 1] === quote) end--;
  return text.slice(start, end);
}

/** What the kernel last showed, less its quotes and R's `[1]`. nbgrader writes nothing as `None`. */
function shownIn({ outputs }: CellResult, language: string): string {
  const text = outputs.findLast((output) => "data" in output)?.data["text/plain"];
  if (text === undefined) return "None";
  const bare = /^r$/i.test(language) ? text.replace(/\[\d{1,9}\]\s+/g, "") : text;
  return trimmed(trimmed(bare, '"'), "'");
}

/** nbgrader's, so that either tool makes the same release of one source. */
function firstSalt(source: string, index: number): number {
  const digest = createHash("sha256").update(`${source}${index}`).digest("hex");
  return Number(BigInt(`0x${digest}`) % 1_000_000n);
}

async function succeeding(run: Run, code: string, subject: string): Promise<CellResult> {
  const result = await run(code);
  if (result.state === "ok") return result;
  throw new AutotestFault(
    `${subject} ${ENDINGS[result.state]} with the model solution${causeOf(result)}, so the AUTOTEST lines cannot be expanded.`,
  );
}

/** The assertions that an expression has the type and value which it has now. */
async function checksOf(snippet: string, salt: string | undefined, plan: Autotests, run: Run) {
  const { dispatch, normalize, hash, check, templates: byType } = plan.templates;
  async function modelValue(code: string): Promise<string> {
    const value = shownIn(await succeeding(run, code, `"${code.slice(0, 100)}"`), plan.language);
    if (value.length <= MAX_VALUE_CHARACTERS) return value;
    throw new AutotestFault(`The value of "${snippet.slice(0, 100)}" is too long. Make it HASHED.`);
  }
  const type = await modelValue(render(dispatch, { snippet }));
  const checks: string[] = [];
  for (const { test, fail } of byType[Object.hasOwn(byType, type) ? type : "default"] ?? []) {
    const normalized = render(normalize, { snippet: test });
    const hashed = salt && hash ? render(hash, { snippet: normalized, salt }) : normalized;
    const code = render(hashed, { snippet });
    const message = render(fail, { snippet }).replaceAll('"', '\\"');
    checks.push(render(check, { snippet: code, value: await modelValue(code), message }));
  }
  return checks;
}

/** Runs the model solution as far as its last AUTOTEST line, and gives each line's assertions. */
export async function expand(plan: Autotests, run: Run): Promise<Expansion | Problem> {
  const { setup, success } = plan.templates;
  const last = plan.cells.findLastIndex(({ directives }) => directives.size > 0);
  const cells: Expansion["cells"] = [];
  let at: Pick<Problem, "cell" | "line"> = {};
  try {
    for (const [index, { cell, directives, namesAutotest }] of plan.cells.entries()) {
      if (cell.type !== "code" || (isSkipped(cell) && directives.size === 0)) continue;
      const { tags } = cell.metadata;
      const mayRaise = Array.isArray(tags) && tags.includes("raises-exception");
      const lines: string[] = [];
      const waiting: string[] = [];
      const catchUp = async () => {
        at = { cell: index + 1 };
        const code = waiting.splice(0).join("\n");
        if (code.trim()) await (mayRaise ? run(code) : succeeding(run, code, "This cell"));
      };
      let [salt, toSetUp] = [firstSalt(cell.source, index), setup];
      for (const [offset, line] of cell.source.split("\n").entries()) {
        const directive = directives.get(offset + 1);
        if (!directive) {
          lines.push(line);
          waiting.push(line);
          continue;
        }
        await catchUp();
        at = { cell: index + 1, line: offset + 1 };
        if (typeof toSetUp === "string") {
          await succeeding(run, toSetUp, "The templates' setup");
          lines.push(toSetUp);
          toSetUp = undefined;
        }
        for (const snippet of directive.snippets) {
          const salted = directive.isHashed ? (++salt).toString(16) : undefined;
          lines.push(...(await checksOf(snippet, salted, plan, run)), "");
        }
      }
      if (index < last) await catchUp();
      const succeeds = namesAutotest && markupOf(cell)?.grade && typeof success === "string";
      if (succeeds) lines.push(success);
      if (succeeds || directives.size > 0) cells.push([cell.id, storable(lines.join("\n"))]);
    }
  } catch (fault) {
    if (fault instanceof AutotestFault) return { ...error(fault.message), ...at };
    throw fault;
  }
  return { digest: plan.digest, cells };
}
