import { formatPoints, sumPoints } from "@/lib/marks/arithmetic";
import { letterOf } from "@/lib/quizzes/answer";
import type { Sheet, SheetQuestion } from "@/lib/quizzes/sheet";
import { pointsInWords, questionsOf, WHAT_TO_DO } from "@/lib/quizzes/words";
import { renderDocument } from "./document";
import { escapeHtml } from "./escape";
import { renderMarkdown } from "./markdown";

type Paper = { label: string; sheet: Sheet };
type Job = { course: string; title: string; papers: Paper[] };

/** By question id: the ids of the right choices, and the source's notes for markers. */
export type Key = Map<string, { right: string[]; notes: string }>;

function renderQuestion({ number, kind, points, html, choices }: SheetQuestion): string {
  const items = choices.map(
    (choice, at) =>
      `<li><span class="paper-box" data-kind="${kind}"></span><b>${letterOf(at)}</b>${choice.html}</li>`,
  );
  const lines = Math.min(14, 3 + Math.ceil(points));
  const answer =
    kind === "written"
      ? `<div class="paper-lines">${"<div></div>".repeat(lines)}</div>`
      : `<ul class="paper-choices">${items.join("")}</ul>`;
  return `<div class="paper-question"><b>${number}.</b><div>${html}<p class="paper-hint">${WHAT_TO_DO[kind]} · ${pointsInWords(points)}</p>${answer}</div></div>`;
}

const renderHead = (course: string, title: string, label: string): string =>
  `<header><div><p class="paper-hint">${escapeHtml(course)}</p><h1>${escapeHtml(title)}</h1></div><p class="paper-label">${label}</p></header>`;

/** Each sheet of a paper says whose it is, in case they come apart. */
const pageRule = ({ label }: Paper): string =>
  `@page paper-${label}{@bottom-right{content:"Paper ${label}";font:9pt sans-serif}}`;

export function renderPapers({ course, title, papers }: Job): Promise<string> {
  const all = papers.map(({ label, sheet }) => {
    const total = sumPoints(questionsOf(sheet).map(({ points }) => points));
    const parts = sheet.parts.map(
      ({ html, questions }) =>
        `<div class="paper-part">${html}</div>${questions.map(renderQuestion).join("")}`,
    );
    const fields = `<p class="paper-fields"><span>Name</span><span>Student number</span><span>Mark, of ${formatPoints(total)}</span></p>`;
    return `<article class="nb paper" style="page:paper-${label}">${renderHead(course, title, `Paper ${label}`)}${fields}${sheet.html}${parts.join("")}</article>`;
  });
  const css = papers.map(pageRule).join("");
  return renderDocument(`${title}: papers`, all.join(""), { sheets: ["papers"], css });
}

function renderKeyOf({ label, sheet }: Paper, key: Key): string {
  const entries = questionsOf(sheet).map(({ id, number, points, choices }) => {
    const right = choices.flatMap((choice, at) =>
      key.get(id)?.right.includes(choice.id) ? letterOf(at) : [],
    );
    return `<li><span>${number}.</span> <b>${right.join(" ") || "Written"}</b> <span class="paper-hint">${escapeHtml(id)} · ${pointsInWords(points)}</span></li>`;
  });
  return `<section class="paper-key"><h2>Paper ${label}</h2><ul>${entries.join("")}</ul></section>`;
}

export function renderKey({ course, title, papers }: Job, key: Key): Promise<string> {
  const notes = [...key].flatMap(([id, { notes }]) =>
    notes
      ? `<section class="paper-key"><h2>For marking ${escapeHtml(id)}</h2>${renderMarkdown(notes, "notebook")}</section>`
      : [],
  );
  const keys = papers.map((paper) => renderKeyOf(paper, key));
  const body = `<article class="nb paper">${renderHead(course, title, "Key: staff only")}${[...keys, ...notes].join("")}</article>`;
  return renderDocument(`${title}: key`, body, { sheets: ["papers"] });
}
