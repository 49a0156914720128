const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
  "\0": "\uFFFD",
};

/** Safe between tags and inside a quoted attribute. */
export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"'\0]/g, (character) => ENTITIES[character] ?? "");

/** Our own words, in place of something that cannot be shown. */
export const placeholder = (text: string): string =>
  `<span class="nb-placeholder">${escapeHtml(text)}</span>`;

/** A box that scrolls when its content does not fit, and that the keyboard can reach. */
export const scrollBox = (label: string, html: string): string =>
  `<div class="nb-scroll" role="group" aria-label="${label}" tabindex="0">${html}</div>`;

export const fold = (summary: string, html: string, open = false): string =>
  `<details${open ? " open" : ""}><summary>${summary}</summary>${html}</details>`;

/** Keeps both ends of a long text: the last lines often say what went wrong. */
export function clip(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const half = Math.floor(Math.max(limit, 0) / 2);
  const gap = `… ${(text.length - 2 * half).toLocaleString("en-GB")} characters not shown …`;
  return `${text.slice(0, half)}\n${gap}\n${text.slice(text.length - half)}`.toWellFormed();
}
