import { sumPoints } from "@/lib/marks/arithmetic";
import { renderCell } from "./cell";
import { escapeHtml, placeholder } from "./escape";
import { renderCorrections } from "./feedback-corrections";
import { findCell, markLines, type PlacedNote, placeNotes, targetOf } from "./feedback-notes";
import { figure, renderReckoning, renderWorking } from "./feedback-working";
import { renderMarkdown } from "./markdown";
import type { Feedback, ShownNotebook } from "./types";

type Question = Feedback["questions"][number];

/** A question with its rendered comment and the id of the place beside its cell, if it has one. */
type Entry = Question & { html: string; target?: string; placed: PlacedNote[]; links: string };

const MAX_NOTEBOOK_HTML = 100_000_000;

function renderPoints({ points, max }: Question): string {
  const outOf = `<span class="fb-max"> / ${figure(max)}</span>`;
  if (points === null)
    return `<span class="fb-points"><span class="fb-max">–</span>${outOf}</span>`;
  return `<span class="fb-points">${figure(points)}${outOf}</span>`;
}

function renderOutcome({ points, max, outcome }: Question): string {
  const level =
    points === null ? "unmarked" : points >= max ? "full" : points > 0 ? "part" : "none";
  const words = outcome || (points === null ? "Not marked yet" : "");
  return words && `<span class="fb-outcome" data-level="${level}">${escapeHtml(words)}</span>`;
}

/** Says how a total can be above its maximum. */
function renderExtraCredit(questions: Question[]): string {
  const items = questions.flatMap(({ working }) => working?.items ?? []);
  const extra = sumPoints(items.filter((item) => item.extra).map(({ points }) => points));
  return extra > 0
    ? ` <span class="fb-label fb-with">includes +${figure(extra)} extra credit</span>`
    : "";
}

const BEFORE_STEPS =
  ' <span class="fb-label fb-with">before any late penalty or individual adjustment</span>';

function renderHeader(feedback: Feedback): string {
  const { course, assignment, student, attempt, total, max, questions } = feedback;
  const result =
    total === null
      ? `<p class="fb-unfinished">${feedback.excused ? "Excused" : "Marking is not finished"}</p>`
      : `<p class="fb-total"><span class="fb-label">Total</span> <strong>${figure(total)}</strong><span class="fb-max"> / ${figure(max)}</span>${renderExtraCredit(questions)}${feedback.isBeforeSteps ? BEFORE_STEPS : ""}</p>`;
  const who = escapeHtml(student) + (attempt > 0 ? ` · Attempt ${attempt}` : "");
  return `<div class="fb-header"><div><p class="fb-label">${escapeHtml(course)}</p><h1>${escapeHtml(assignment)}</h1><p class="fb-student">${who}</p></div>${result}</div>`;
}

function renderRow(entry: Entry): string {
  const name = escapeHtml(entry.id);
  const link = entry.target ? `<a href="#${entry.target}">${name}</a>` : name;
  return `<tr><th scope="row">${link}</th><td>${renderPoints(entry)}</td><td>${renderOutcome(entry)}${entry.html}${entry.links}</td></tr>`;
}

function renderMarks(entries: Entry[]): string {
  if (!entries.length) return "";
  const head = ["Question", "Mark", "Outcome and comments"].map(
    (name) => `<th scope="col">${name}</th>`,
  );
  return `<h2 id="marks">Marks by question</h2><table class="fb-marks"><thead><tr>${head.join("")}</tr></thead><tbody>${entries.map(renderRow).join("")}</tbody></table>`;
}

const renderMark = (entry: Entry) =>
  `<div class="fb-mark"><p class="fb-mark-line"><a href="#marks">${escapeHtml(entry.id)}</a> ${renderPoints(entry)}</p>${renderOutcome(entry)}${entry.html}</div>`;

function renderNotebook(
  notebook: ShownNotebook,
  index: number,
  entries: Entry[],
  notes: PlacedNote[],
): string {
  let size = 0;
  const cells = notebook.cells.map((cell, position) => {
    const html =
      size > MAX_NOTEBOOK_HTML
        ? placeholder("This cell is not shown: the notebook is too large.")
        : renderCell(cell, notebook);
    size += html.length;
    const id = targetOf(index, position);
    const marks = entries.filter(({ target }) => target === id).map(renderMark);
    const beside = notes
      .filter(({ target }) => target === id)
      .toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
    const margin = [...beside.map((note) => note.html), ...marks].join("");
    if (!margin) return `<div class="fb-row">${html}</div>`;
    return `<div class="fb-row" id="${id}">${markLines(html, beside)}<div class="fb-margin">${margin}</div></div>`;
  });
  return `<h2>${escapeHtml(notebook.path)}</h2><div class="fb-notebook">${cells.join("")}</div>`;
}

function entryOf(question: Question, notebooks: ShownNotebook[]): Entry {
  const { working, comment, notes, anchor } = question;
  const { placed, strays, links } = placeNotes(notes, notebooks);
  const html = (working ? renderWorking(working) : "") + renderMarkdown(comment) + strays;
  return { ...question, html, target: findCell(anchor, notebooks)?.target, placed, links };
}

/** The body of a student's feedback page. */
export function renderFeedback(feedback: Feedback): string {
  const { notebooks, notice } = feedback;
  const entries = feedback.questions.map((question) => entryOf(question, notebooks));
  const overall = placeNotes(feedback.notes, notebooks);
  const comment = renderMarkdown(feedback.comment) + overall.strays + overall.links;
  const notes = [...entries, overall].flatMap(({ placed }) => placed);
  return [
    '<div class="nb feedback">',
    renderHeader(feedback),
    feedback.reckoning ? renderReckoning(feedback.reckoning) : "",
    renderCorrections(feedback.corrections),
    comment && `<h2>Overall comment</h2><div class="fb-comment">${comment}</div>`,
    renderMarks(entries),
    notice ? `<p class="fb-notice">${escapeHtml(notice)}</p>` : "",
    ...notebooks.map((notebook, index) => renderNotebook(notebook, index, entries, notes)),
    "</div>",
  ].join("");
}
