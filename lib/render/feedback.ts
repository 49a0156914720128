import { renderCell } from "./cell";
import { escapeHtml, placeholder } from "./escape";
import { renderMarkdown } from "./markdown";
import type { Feedback, ShownNotebook } from "./types";

type Question = Feedback["questions"][number];

/** A question with its rendered comment and the id of the place beside its cell, if it has one. */
type Entry = Question & { html: string; target?: string };

const MAX_NOTEBOOK_HTML = 100_000_000;

/** Drops the noise of binary fractions, and nothing that a marker could have typed. */
const figure = (points: number) => String(Number(points.toPrecision(12)));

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

function renderHeader({ course, assignment, student, attempt, total, max }: Feedback): string {
  const result =
    total === null
      ? '<p class="fb-unfinished">Marking is not finished</p>'
      : `<p class="fb-total"><span class="fb-label">Total</span> <strong>${figure(total)}</strong><span class="fb-max"> / ${figure(max)}</span></p>`;
  const who = escapeHtml(student) + (attempt > 0 ? ` · Attempt ${attempt}` : "");
  return `<div class="fb-header"><div><p class="fb-label">${escapeHtml(course)}</p><h1>${escapeHtml(assignment)}</h1><p class="fb-student">${who}</p></div>${result}</div>`;
}

function renderRow(entry: Entry): string {
  const name = escapeHtml(entry.id);
  const link = entry.target ? `<a href="#${entry.target}">${name}</a>` : name;
  return `<tr><th scope="row">${link}</th><td>${renderPoints(entry)}</td><td>${renderOutcome(entry)}${entry.html}</td></tr>`;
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

const targetOf = (notebook: number, cell: number) => `cell-${notebook + 1}-${cell + 1}`;

function renderNotebook(notebook: ShownNotebook, index: number, entries: Entry[]): string {
  let size = 0;
  const cells = notebook.cells.map((cell, position) => {
    const html =
      size > MAX_NOTEBOOK_HTML
        ? placeholder("This cell is not shown: the notebook is too large.")
        : renderCell(cell, notebook);
    size += html.length;
    const id = targetOf(index, position);
    const marks = entries.filter(({ target }) => target === id).map(renderMark);
    if (!marks.length) return `<div class="fb-row">${html}</div>`;
    return `<div class="fb-row" id="${id}">${html}<div class="fb-margin">${marks.join("")}</div></div>`;
  });
  return `<h2>${escapeHtml(notebook.path)}</h2><div class="fb-notebook">${cells.join("")}</div>`;
}

function findTarget({ anchor }: Question, notebooks: ShownNotebook[]): string | undefined {
  const index = notebooks.findIndex(({ path }) => path === anchor?.notebook);
  const position = notebooks[index]?.cells.findIndex(({ id }) => id === anchor?.cellId) ?? -1;
  return position < 0 ? undefined : targetOf(index, position);
}

/** The body of a student's feedback page. */
export function renderFeedback(feedback: Feedback): string {
  const { notebooks, notice } = feedback;
  const entries = feedback.questions.map((question) => ({
    ...question,
    html: renderMarkdown(question.comment),
    target: findTarget(question, notebooks),
  }));
  const comment = renderMarkdown(feedback.comment);
  return [
    '<div class="nb feedback">',
    renderHeader(feedback),
    comment && `<h2>Overall comment</h2><div class="fb-comment">${comment}</div>`,
    renderMarks(entries),
    notice ? `<p class="fb-notice">${escapeHtml(notice)}</p>` : "",
    ...notebooks.map((notebook, index) => renderNotebook(notebook, index, entries)),
    "</div>",
  ].join("");
}
