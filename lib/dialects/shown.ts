import type { CellResult, CheckCall } from "@/lib/notebook/run";
import type { Output } from "@/lib/notebook/types";
import type { Dialect, NotebookQuestion, RebuiltCell, ShownCell } from "./types";

/** Everything, for staff and for students to whom the instructor has revealed the tests. */
export function showCells(cells: RebuiltCell[], results: CellResult[]): ShownCell[] {
  const resultOf = new Map(results.map((result) => [result.id, result]));
  return cells.map(({ id, type, source, role, attachments, metadata }) => ({
    id,
    type,
    source,
    role,
    attachments,
    hideCode: metadata.hide_code === true,
    outputs: resultOf.get(id)?.outputs ?? [],
    state: resultOf.get(id)?.state,
    note: resultOf.get(id)?.note,
  }));
}

const SHORTEST_TELLING_LINE = 10;

/** Letters and digits alone, so that colours, markup, quoting and spacing cannot disguise a line. */
const essence = (text: string): string =>
  text
    // biome-ignore lint/suspicious/noControlCharactersInRegex: ANSI colours start with escape
    .replace(/\u001b\[[\d;]{0,40}m|<\/?[a-z][^<>]{0,200}>|&#?\w{1,8};|\\[nt]/g, "")
    .replace(/[^\p{L}\p{N}]/gu, "");

function textOf(output: Output): string {
  if (output.type === "stream") return output.text;
  if (output.type === "error") return [output.name, output.message, ...output.traceback].join("\n");
  return Object.values(output.data).join("\n");
}

function describeCheck({ label, conditions }: CheckCall): string {
  const failures = conditions
    .filter(({ passed }) => !passed)
    .map(({ message }) => `  - ${message}`);
  if (conditions.length === 0) return `${label}: waiting for your code`;
  return failures.length === 0 ? `${label}: passed` : [`${label}: failed`, ...failures].join("\n");
}

/** In place of a secret cell's output: what its visible checks said. */
function visibleChecks(result: CellResult | undefined, questions: NotebookQuestion[]): Output[] {
  const labels = questions.flatMap((question) => question.labels ?? []);
  const visible = new Set(labels.filter(({ hidden }) => !hidden).map(({ label }) => label));
  const lastCalls = new Map(result?.checks.map((call) => [call.label, call]));
  const said = [...lastCalls.values()].filter(({ label }) => visible.has(label)).map(describeCheck);
  return said.length > 0 ? [{ type: "stream", name: "stdout", text: said.join("\n") }] : [];
}

function withoutSecrets(cell: ShownCell, source: string, outputs: Output[]): ShownCell {
  const attachments = Object.entries(cell.attachments ?? {}).filter(([name]) =>
    [name, encodeURI(name)].some((written) => source.includes(`attachment:${written}`)),
  );
  return {
    ...cell,
    source,
    attachments: Object.fromEntries(attachments),
    outputs,
    note: cell.state && "This cell also ran hidden tests, so its own output is not shown.",
  };
}

/** For a student: no hidden test or mark scheme, and no output that comes from one or quotes one. */
export function showCellsToStudent(
  cells: RebuiltCell[],
  results: CellResult[],
  dialect: Dialect,
  questions: NotebookQuestion[],
): ShownCell[] {
  const concealed = new Map(
    cells.filter((cell) => cell.secret).map((cell) => [cell.id, dialect.conceal(cell)]),
  );
  const known = essence(cells.map((cell) => (concealed.get(cell.id) ?? cell).source).join("\n"));
  const secretLines = [...concealed.values()]
    .flatMap(({ secrets }) => secrets.flatMap((secret) => secret.split("\n")))
    .map(essence)
    .filter((line) => line.length >= SHORTEST_TELLING_LINE && !known.includes(line));
  const quotesSecret = (output: Output) => {
    const text = secretLines.length > 0 ? essence(textOf(output)) : "";
    return secretLines.some((line) => text.includes(line));
  };

  return showCells(cells, results).map((cell) => {
    const released = concealed.get(cell.id);
    if (released) {
      const result = results.find(({ id }) => id === cell.id);
      return withoutSecrets(cell, released.source, visibleChecks(result, questions));
    }
    if (!cell.outputs.some(quotesSecret)) return cell;
    return { ...cell, outputs: [], note: "This output quotes a hidden test, so it is not shown." };
  });
}
