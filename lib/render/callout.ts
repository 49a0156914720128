import { classesOf, type HtmlElement, type Inner, isElement } from "./html-tree";

/** Each kind has a sign and a name as well as a colour. */
const KINDS = {
  success: { sign: "✓", name: "Success", words: ["success", "tip", "hint"] },
  warn: { sign: "!", name: "Warning", words: ["warn", "warning", "caution", "attention"] },
  danger: { sign: "✕", name: "Problem", words: ["danger", "error", "alert"] },
  info: { sign: "i", name: "Note", words: ["info", "note", "important"] },
};

/** `words` are what the content calls its kind. `title` and `body` are already safe. */
export function renderCallout(words: string[], title: string, body: string): string {
  const found = Object.entries(KINDS).find(([, kind]) =>
    kind.words.some((word) => words.includes(word)),
  );
  const [kind, cue] = found ?? ["neutral", undefined];
  const sign = cue
    ? `<span class="nb-sign" role="img" aria-label="${cue.name}">${cue.sign}</span>`
    : "";
  const heading = title && `<div class="nb-callout-title">${title}</div>`;
  return `<div class="nb-callout nb-${kind}">${sign}<div>${heading}${body}</div></div>`;
}

/** Python-Markdown's admonitions, and the Bootstrap alerts that Jupyter styles. */
export function renderAdmonition(element: HtmlElement, inner: Inner): string | undefined {
  const classes = classesOf(element);
  if (!classes.includes("admonition") && !classes.includes("alert")) return undefined;
  const title = element.children
    .filter(isElement)
    .find((child) => classesOf(child).includes("admonition-title"));
  return renderCallout(
    classes.filter((name) => name !== "alert").map((name) => name.replace(/^alert-/, "")),
    inner.nodes(title?.children ?? []),
    inner.nodes(element.children.filter((child) => child !== title)),
  );
}
