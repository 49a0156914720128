import type { ShownCell, ShownChoice } from "@/lib/dialects/types";
import { notebookKernel, writeIpynb } from "@/lib/notebook/ipynb";
import type { Cell, Output } from "@/lib/notebook/types";
import { literalMarkdown } from "@/lib/render/marimo-prose";
import type { GradedResult } from "./result";
import { markdownSummary } from "./summary";
import type { Graded } from "./types";

const describeChoice = ({ chosen, right, text }: ShownChoice): string =>
  `${chosen ? "☑" : "☐"} ${text}${right ? " (right)" : ""}`;

/** An added cell's id is of the student's choosing, so it is given a new one. */
function savedCell(cell: ShownCell, isMarimo: boolean): Cell {
  const { type, source, attachments, role, state, choices } = cell;
  const common = {
    id: role === "added" ? "" : cell.id,
    metadata: { markbook: { role, ...(state && { state }) } },
  };
  if (choices) return { ...common, type: "raw", source: choices.map(describeChoice).join("\n") };
  const prose = isMarimo && type === "code" ? literalMarkdown(source) : undefined;
  if (prose !== undefined) return { ...common, type: "markdown", source: prose };
  return { ...common, type, source, attachments };
}

/** A note says why a cell did not finish. */
const outputsOf = ({ outputs, note }: ShownCell): Output[] =>
  note ? [...outputs, { type: "stream", name: "stderr", text: `${note}\n` }] : outputs;

function metadataOf({ source, run }: Graded, result: GradedResult) {
  const language = source.notebook.format === "ipynb" ? source.language : "python";
  const name = notebookKernel(source.notebook) ?? "python3";
  const version = result.grader_python_version;
  const { markbook, ...upstream } = result;
  const kept = Object.entries(upstream).filter(([key]) => !/^filename$|_file$/.test(key));
  return {
    kernelspec: { name, display_name: name, language },
    language_info: { name: language, ...(version && { version }) },
    jupygrader: { graded: run !== undefined, version: null, ...Object.fromEntries(kept) },
    markbook,
  };
}

/** The notebook as it ran, with its outputs, under a summary. It is an .ipynb whatever it was. */
export function gradedNotebook(graded: Graded, result: GradedResult): string {
  const shown = graded.notebook?.cells ?? [];
  const summary: Cell = {
    ...{ id: "markbook-summary", type: "markdown", metadata: {} },
    source: markdownSummary(result),
  };
  const cells = shown.map((cell) => savedCell(cell, graded.notebook?.format === "marimo"));
  return writeIpynb(
    { format: "ipynb", cells: [summary, ...cells], metadata: metadataOf(graded, result) },
    [undefined, ...shown.map((cell) => (cell.state ? outputsOf(cell) : undefined))],
  );
}
