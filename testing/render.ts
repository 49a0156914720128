import * as fc from "fast-check";
import type { ShownCell } from "@/lib/dialects/types";
import type { MimeBundle, NotebookFormat, Output } from "@/lib/notebook/types";
import { renderCell } from "@/lib/render/cell";
import { escapeHtml } from "@/lib/render/escape";
import { parseHtml, textOf } from "@/lib/render/html-tree";
import type { Feedback, ShownNotebook } from "@/lib/render/types";

export const PIXEL =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

export const shownCell = (parts: Partial<ShownCell>): ShownCell => ({
  id: "cell",
  type: "code",
  source: "",
  role: "provided",
  hideCode: false,
  outputs: [],
  ...parts,
});

export const shownNotebook = (parts: Partial<ShownNotebook>): ShownNotebook => ({
  path: "heat.ipynb",
  format: "ipynb",
  language: "python",
  cells: [],
  images: {},
  ...parts,
});

export const feedbackOf = (parts: Partial<Feedback>): Feedback => ({
  course: "PH201",
  assignment: "Heat flow",
  student: "Amara Okafor",
  attempt: 1,
  total: 7.5,
  max: 10,
  comment: "",
  questions: [],
  notebooks: [],
  ...parts,
});

export const display = (data: MimeBundle): Output => ({ type: "display", data });

export function renderAlone(parts: Partial<ShownCell>, format: NotebookFormat = "ipynb"): string {
  const cell = shownCell(parts);
  return renderCell(cell, shownNotebook({ format, cells: [cell] }));
}

/** One of marimo's web components, with its attributes encoded as marimo encodes them. */
export function marimoElement(kind: string, data: Record<string, unknown>, children = ""): string {
  const attributes = Object.entries(data).map(
    ([name, value]) => ` data-${name}='${escapeHtml(JSON.stringify(value))}'`,
  );
  return `<marimo-${kind}${attributes.join("")}>${children}</marimo-${kind}>`;
}

export const elementsOf = (html: string, name?: string) =>
  parseHtml(html, Number.POSITIVE_INFINITY).elements.filter(
    (element) => !name || element.name === name,
  );

export const wordsOf = (html: string) => textOf(parseHtml(html, Number.POSITIVE_INFINITY).nodes);

/** The TeX of each formula that was typeset. */
export const formulasOf = (html: string) =>
  elementsOf(html, "annotation").map(({ children }) => textOf(children));

const TAGS =
  "div p span a b li ul ol dl dd dt table caption tbody tr td th h1 h2 pre code details summary " +
  "svg math form button select textarea style script noscript template iframe main body plaintext";

/** Markup that tries to run, to fetch from `url`, to restyle the page or to climb out of its cell. */
export const hostileMarkup = (url: string) =>
  fc
    .array(
      fc.oneof(
        fc.constantFrom(...TAGS.split(" ").flatMap((tag) => [`<${tag}>`, `</${tag}>`])),
        fc.constantFrom(
          ...['"', "'", ">", "<!--", "-->", "\n\n", "$", "`", "\0", "\x1b[31m", "words", "- "],
          "<script>ran()</script>",
          `<img src="${url}" srcset="${url}" onerror="ran()">`,
          `<img src="data:image/png;base64,&quot; onload=&quot;ran()">`,
          `<svg onload="ran()"><image href="${url}"/></svg>`,
          `<link rel="stylesheet" href="${url}"><meta http-equiv="refresh" content="0;${url}">`,
          `<video poster="${url}"></video><object data="${url}"></object>`,
          `<style>@import "${url}"; #taken{background:url(${url});position:fixed}</style>`,
          `<div id="taken" class="taken" style="position:fixed;background:url(${url})">`,
          `<a href="javascript:ran()" ping="${url}">`,
          `<a href="${url}">`,
          `[link](javascript:ran()) ![picture](${url})`,
          `$\\href{javascript:ran()}{x}\\includegraphics{${url}}\\htmlClass{taken}{x}$`,
        ),
      ),
      { maxLength: 25, size: "max" },
    )
    .map((pieces) => pieces.join(""));

/** Feedback with `text` in every place where a person or their code can put some. */
export function feedbackFullOf(text: string): Feedback {
  const data = { html: text, title: text, kind: text, label: text, labels: [text], value: text };
  const components = ["callout-output", "accordion", "text", "stat", "table"].map((kind) =>
    marimoElement(kind, { ...data, "initial-value": text, data: [{ [text]: text }] }, text),
  );
  const types = ["text/html", "text/markdown", "text/latex", "text/plain", "image/png", text];
  const outputs: Output[] = [
    { type: "stream", name: "stderr", text },
    { type: "error", name: text, message: text, traceback: [text] },
    ...types.map((type) => display({ [type]: text })),
    ...components.map((html) => display({ "text/html": html })),
    display({ "application/json": JSON.stringify({ [text]: [text, `text/html:${text}`] }) }),
  ];
  const cells = [
    shownCell({ id: text, source: text, outputs, note: text }),
    shownCell({ type: "markdown", source: text }),
    shownCell({ type: "raw", source: text }),
  ];
  const anchor = { notebook: text, cellId: text };
  const notes = [
    { ...anchor, line: 1, text },
    { notebook: text, cellId: `not ${text}`, line: null, text },
  ];
  const working = {
    start: { from: "zero" as const, points: 0 },
    items: [{ label: text, points: 1, extra: false }],
    adjustment: null,
  };
  return feedbackOf({
    ...{ course: text, assignment: text, student: text, comment: text, notice: text },
    questions: [
      { id: text, points: 1, max: 2, outcome: text, comment: text, anchor, notes, working },
    ],
    notebooks: (["ipynb", "marimo"] as const).map((format) =>
      shownNotebook({ path: text, format, language: text, cells }),
    ),
  });
}
