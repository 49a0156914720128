import { escapeHtml } from "./escape";
import { figure } from "./feedback-working";
import type { Correction, OutOf } from "./types";

const renderMark = (mark: OutOf | null, absent: string): string =>
  mark === null
    ? `<td class="fb-max">${absent}</td>`
    : `<td>${mark.points === null ? "Not marked" : figure(mark.points)}<span class="fb-max"> / ${figure(mark.max)}</span></td>`;

const renderRow = ({ id, before, after }: Correction["questions"][number]) =>
  `<tr><th scope="row">${escapeHtml(id)}</th>${renderMark(before, "Not asked")}${renderMark(after, "Removed")}</tr>`;

function renderTable({ before, after, questions, isBeforeSteps }: Correction): string {
  const head = ["Question", "Before", "After"].map((name) => `<th scope="col">${name}</th>`);
  const total = renderRow({ id: isBeforeSteps ? "Earned by the work" : "Total", before, after });
  return `<table><thead><tr>${head.join("")}</tr></thead><tbody>${questions.map(renderRow).join("")}</tbody><tfoot>${total}</tfoot></table>`;
}

function renderCorrection(correction: Correction): string {
  const { when, note, before, after, isBeforeSteps } = correction;
  const was =
    before.points === null
      ? ""
      : ` ${isBeforeSteps ? "It had earned" : "Your total was"} ${figure(before.points)} / ${figure(before.max)}.`;
  return [
    '<div class="fb-correction">',
    `<h2>${after ? "Your marks changed" : "Your marks may change"}</h2>`,
    `<p class="fb-label">The assignment was corrected on ${escapeHtml(when)}.</p>`,
    note && `<blockquote>${escapeHtml(note)}</blockquote>`,
    after ? renderTable(correction) : `<p>Your work will be marked again.${was}</p>`,
    "</div>",
  ].join("");
}

export const renderCorrections = (corrections: Correction[] = []): string =>
  corrections.map(renderCorrection).join("");
