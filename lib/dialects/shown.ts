import type { CellResult, CheckCall } from "@/lib/notebook/run";
import type { Output } from "@/lib/notebook/types";
import type { Dialect, NotebookQuestion, RebuiltCell, ShownCell } from "./types";

/** Everything, for students to whom the instructor has revealed the tests. */
export function showCells(cells: RebuiltCell[], results: CellResult[]): ShownCell[] {
  const resultOf = new Map(results.map((result) => [result.id, result]));
  return cells.map(({ id, type, source, role, attachments, metadata, choices }) => ({
    id,
    type,
    source,
    role,
    attachments,
    ...(choices && { choices }),
    hideCode: metadata.hide_code === true,
    outputs: resultOf.get(id)?.outputs ?? [],
    state: resultOf.get(id)?.state,
    note: resultOf.get(id)?.note,
  }));
}

/** Hidden tests are shown. A mark scheme is not, as a marker has it beside the marks. */
export function showCellsToMarker(
  cells: RebuiltCell[],
  results: CellResult[],
  dialect: Dialect,
): ShownCell[] {
  const withoutScheme = (cell: RebuiltCell) =>
    cell.secret && cell.type === "markdown" && cell.role === "provided"
      ? { ...cell, source: dialect.conceal(cell).source }
      : cell;
  return showCells(cells.map(withoutScheme), results);
}

const SHORTEST_TELLING_LINE = 10;

// biome-ignore lint/suspicious/noControlCharactersInRegex: ANSI colours start with escape
const COLOURS_AND_ESCAPES = /\u001b\[[\d;]{0,40}m|\\[nt]/g;
const MARKUP = /<\/?[a-z][^<>]{0,200}>|&#?\w{1,8};/g;

/** Letters and digits alone, so that colours, quoting and spacing cannot disguise a line. */
const essence = (text: string): string =>
  text.replace(COLOURS_AND_ESCAPES, "").replace(/[^\p{L}\p{N}]/gu, "");

const isTelling = (line: string): boolean =>
  line.length >= SHORTEST_TELLING_LINE || /^assert./.test(line);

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
    concealed: true,
    attachments: Object.fromEntries(attachments),
    outputs,
    note: cell.state && "This cell also ran hidden tests, so its own output is not shown.",
  };
}

/** Gives the test of whether outputs quote a part of `secrets` that is nowhere in `visible`. */
function quotationFinder(secrets: string[], visible: string[]): (outputs: Output[]) => boolean {
  const known = essence(visible.join("\n"));
  // Lines that are too short to tell alone may tell together.
  const telling = secrets
    .flatMap((secret) => [secret, ...secret.split("\n")])
    .map(essence)
    .filter((part) => isTelling(part) && !known.includes(part));
  return (outputs) => {
    if (telling.length === 0) return false;
    const text = outputs.map(textOf).join("");
    // Code such as `a<b or c>d` looks like a tag, so the text is read both ways.
    const readings = [text, text.replace(MARKUP, "")].map(essence);
    return telling.some((part) => readings.some((reading) => reading.includes(part)));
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
  const quotesSecret = quotationFinder(
    [...concealed.values()].flatMap(({ secrets }) => secrets),
    cells.map((cell) => (concealed.get(cell.id) ?? cell).source),
  );

  return showCells(cells, results).map((cell) => {
    const released = concealed.get(cell.id);
    if (released) {
      const result = results.find(({ id }) => id === cell.id);
      // A visible check's message may hold whatever the student's code returned.
      const said = visibleChecks(result, questions);
      return withoutSecrets(cell, released.source, quotesSecret(said) ? [] : said);
    }
    if (!quotesSecret(cell.outputs)) return cell;
    return { ...cell, outputs: [], note: "This output quotes a hidden test, so it is not shown." };
  });
}
