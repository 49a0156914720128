import { type Statement, statements } from "@/lib/notebook/python-lines";
import { bindingsOf, definedNames, mentionedNames, namesIn } from "@/lib/notebook/python-names";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { fingerprintOf, statementPrints } from "./fingerprint";
import { withoutHiddenTests, withoutSolutions } from "./markers";
import { sourceCellsOf } from "./source-cells";

const printOf = ({ tokens }: Statement) => fingerprintOf(tokens);

/** The released statements of the tests in each answer cell that has some. */
const jointTests = (source: Notebook): string[][] =>
  sourceCellsOf(source)
    .cells.filter(({ kind, tests }) => kind === "editable" && tests !== "")
    .map(({ tests }) => statementPrints(withoutHiddenTests(tests)));

/** `isNeeded` says whether another cell relies on this one for a name. */
function cut(code: string, old: string[], kept: Set<string>, isNeeded: (name: string) => boolean) {
  const all = statements(code);
  const prints = all.map(printOf);
  if (!old.every((print) => prints.includes(print))) return code;
  const gone = all.filter((_, at) => {
    const print = prints[at] ?? "";
    return old.includes(print) && !kept.has(print) && prints.lastIndexOf(print) === at;
  });
  const own = all.filter((each) => !old.includes(printOf(each)));
  const used = new Set(own.flatMap(({ tokens }) => namesIn(tokens)));
  if (gone.flatMap(bindingsOf).some((name) => used.has(name) || isNeeded(name))) return code;
  const isGone = (line: number) => gone.some(({ first, last }) => first <= line && line <= last);
  return code
    .split("\n")
    .filter((_, line) => !isGone(line))
    .join("\n");
}

/**
 * Where an answer shares its cell with an earlier version's tests, takes out those lines that the
 * source no longer has. One that raised an error would fail the whole answer.
 */
export function withoutOldTests(source: Notebook, submitted: Notebook, earlier: Notebook[]) {
  const olds = earlier.flatMap(jointTests);
  if (olds.length === 0) return submitted;
  const kept = new Set(
    source.cells.flatMap((cell) => statementPrints(withoutSolutions(cell.source))),
  );
  const supplied = new Set(
    sourceCellsOf(source).cells.flatMap(({ tests }) => [...definedNames(tests)]),
  );
  const outdated = olds.filter((old) => old.some((print) => !kept.has(print)));
  const cells = submitted.cells.map((cell): Cell => {
    const isNeeded = (name: string) =>
      !supplied.has(name) &&
      definedNames(cell.source).has(name) &&
      submitted.cells.some((other) => other !== cell && mentionedNames(other.source).has(name));
    const code = outdated.reduce((text, old) => cut(text, old, kept, isNeeded), cell.source);
    return { ...cell, source: code };
  });
  return { ...submitted, cells };
}
