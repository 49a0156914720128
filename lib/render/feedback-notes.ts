import { clip, escapeHtml } from "./escape";
import { linesOf } from "./lines";
import { renderMarkdown } from "./markdown";
import type { Anchor, FeedbackNote, ShownNotebook } from "./types";

const MAX_QUOTED = 300;

export const targetOf = (notebook: number, cell: number) => `cell-${notebook + 1}-${cell + 1}`;

/** The cell, and the id of its row on the page. */
export function findCell(anchor: Anchor | undefined, notebooks: ShownNotebook[]) {
  const index = notebooks.findIndex(({ path }) => path === anchor?.notebook);
  const cells = notebooks[index]?.cells ?? [];
  const position = cells.findIndex(({ id }) => id === anchor?.cellId);
  const cell = cells[position];
  return cell && { cell, target: targetOf(index, position) };
}

export type PlacedNote = { target: string; line: number | null; html: string };

const renderNote = (place: string, text: string, quoted = "") =>
  `<div class="fb-note"><p class="fb-note-place">${place}</p>${quoted && `<code class="fb-quote">${escapeHtml(clip(quoted, MAX_QUOTED))}</code>`}${renderMarkdown(text)}</div>`;

/**
 * Notes go beside their cells, and `links` lead there. One whose cell the student does not see as
 * the marker did is among the `strays`, without its line, which could be a hidden test's.
 */
export function placeNotes(notes: FeedbackNote[] = [], notebooks: ShownNotebook[]) {
  const placed: PlacedNote[] = [];
  const isQuiz = notebooks.some(({ format }) => format === "quiz");
  const cell = isQuiz ? "passage" : "cell";
  let strays = "";
  for (const { line, text, ...anchor } of notes) {
    const found = findCell(anchor, notebooks);
    if (!found || found.cell.concealed) {
      strays += renderNote(
        found ? "On a cell with hidden parts" : `On a ${cell} that is not shown`,
        text,
      );
      continue;
    }
    const quoted = line === null ? "" : linesOf(found.cell.source)[line - 1]?.trim();
    const html = renderNote(line === null ? `This ${cell}` : `Line ${line}`, text, quoted);
    placed.push({ target: found.target, line, html });
  }
  const links = placed.map(
    ({ target, line }) =>
      `<a href="#${target}">${line === null ? `a ${cell}` : `line ${line}`}</a>`,
  );
  const distinct = [...new Set(links)].join(", ");
  return {
    placed,
    strays,
    links:
      distinct &&
      `<p class="fb-note-links">Comments in the ${isQuiz ? "quiz" : "notebook"}: ${distinct}</p>`,
  };
}

/** Tints the lines that have a note. A student's own text cannot pass for one, as it is escaped. */
export const markLines = (cellHtml: string, notes: PlacedNote[]): string =>
  notes.reduce(
    (html, { line }) =>
      html.replace(
        `<span class="nb-line" data-line="${line}">`,
        `<span class="nb-line fb-noted" data-line="${line}">`,
      ),
    cellHtml,
  );
