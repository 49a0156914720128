import type { ShownCell } from "@/lib/dialects/types";
import type { CellRole, CellState } from "@/lib/notebook/run";
import { renderChoices } from "./choices";
import { renderCode, renderNumberedCode } from "./code";
import { cellContext } from "./context";
import { clip, escapeHtml, fold, placeholder } from "./escape";
import { guarded } from "./guard";
import { expandBlocks, literalMarkdown } from "./marimo-prose";
import { renderProse } from "./markdown";
import { renderOutputs } from "./outputs";
import type { ShownNotebook } from "./types";

const ROLE_LABELS: Record<CellRole, string> = {
  answer: "Answer",
  added: "Added by student",
  test: "Test",
  starter: "Unchanged",
  provided: "",
};

const QUIZ_LABELS: Partial<Record<CellRole, string>> = {
  starter: "No answer",
  added: "Answer to a question that has changed",
};

const STATE_LABELS: Record<CellState, string> = {
  ok: "",
  error: "Error",
  timed_out: "Timed out",
  out_of_memory: "Out of memory",
  crashed: "Crashed",
  not_run: "Not run",
};

const isStudents = (cell: ShownCell) => cell.role === "answer" || cell.role === "added";

function renderBody(cell: ShownCell, notebook: ShownNotebook, literal?: string): string {
  const context = cellContext(cell, notebook);
  if (cell.choices) return renderChoices(cell.choices, context);
  if (!cell.source.trim() && !cell.outputs.length) {
    return isStudents(cell) ? placeholder("Empty cell") : "";
  }
  if (cell.type === "markdown") {
    // An answer that is all comments or dropped markup is still the marker's to read.
    return (
      renderProse(cell.source, context) || (isStudents(cell) ? renderCode(cell.source, "") : "")
    );
  }
  const renderSource = isStudents(cell) ? renderNumberedCode : renderCode;
  if (cell.type === "raw") return renderSource(cell.source, "");
  const outputs = renderOutputs(cell.outputs, notebook.format, context);
  if (literal !== undefined) {
    const hasResult = outputs && cell.outputs.some((output) => "data" in output);
    return hasResult ? outputs : renderProse(expandBlocks(literal), context) + outputs;
  }
  const code = cell.source.trim() && renderSource(cell.source, notebook.language);
  if (!cell.hideCode) return code + (outputs && `<div class="nb-outputs">${outputs}</div>`);
  // Code that a student wrote is what is being marked, unless it only holds their prose.
  const open = isStudents(cell) && !(outputs && cell.source.includes("mo.md("));
  return (code && `<div class="nb-folded">${fold("Code", code, open)}</div>`) + outputs;
}

function renderLabels(cell: ShownCell, isProse: boolean, isQuiz: boolean): string {
  // Most of a notebook's instructions are cells that a student could have changed.
  const isInstruction = cell.role === "starter" && (isProse || cell.hideCode);
  const usual = isInstruction ? "" : ROLE_LABELS[cell.role];
  const role = (isQuiz && QUIZ_LABELS[cell.role]) || usual;
  const state = STATE_LABELS[cell.state ?? "ok"];
  const labels =
    (role && `<span class="nb-role">${role}</span>`) +
    (state && `<span class="nb-state" data-state="${cell.state}">${state}</span>`);
  return labels && `<div class="nb-labels">${labels}</div>`;
}

/** One cell with its outputs, for an element of class `nb`. */
export function renderCell(cell: ShownCell, notebook: ShownNotebook): string {
  const isMarimoCode = notebook.format === "marimo" && cell.type === "code";
  const literal = isMarimoCode ? literalMarkdown(cell.source) : undefined;
  const body = guarded(
    () => renderBody(cell, notebook, literal),
    () => renderCode(cell.source, "") + placeholder("This cell is too complex to show in full."),
  );
  const isProse = cell.type !== "code" || literal !== undefined;
  const labels = renderLabels(cell, isProse, notebook.format === "quiz");
  const note = cell.note ? `<p class="nb-note">${escapeHtml(clip(cell.note, 4000))}</p>` : "";
  return `<div class="nb-cell" data-role="${cell.role}">${labels}<div class="nb-body">${body}${note}</div></div>`;
}
