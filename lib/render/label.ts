import { LRUCache } from "lru-cache";
import { renderMarkdown } from "./markdown";

const recent = new LRUCache<string, string>({
  maxSize: 4_000_000,
  maxEntrySize: 200_000,
  sizeCalculation: (html, text) => html.length + text.length + 1,
});

/** `renderMarkdown`, once for a rubric's labels, which every marker and every student reads. */
export function renderLabel(text: string): string {
  const html = recent.get(text) ?? renderMarkdown(text);
  recent.set(text, html);
  return html;
}
