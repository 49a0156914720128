import { escapeHtml } from "./escape";
import type { HtmlElement } from "./html-tree";
import { safeStyle } from "./inline-style";

const SPAN = /^\d{1,3}$/;
const ALLOWED = new Map<string, Record<string, RegExp>>([
  ["td", { colspan: SPAN, rowspan: SPAN }],
  ["th", { colspan: SPAN, rowspan: SPAN, scope: /^(?:row|col)$/ }],
  ["ol", { start: /^\d{1,9}$/ }],
  ["details", { open: /^/ }],
  ["abbr", { title: /^/ }],
]);

const LIST_STYLES = new Map(
  Object.entries({ a: "lower-alpha", A: "upper-alpha", i: "lower-roman", I: "upper-roman" }),
);

/** Old attributes that notebooks still use, as the styles that they stand for. */
function presentationalStyle({ name, attributes }: HtmlElement): string {
  const { align, color, bgcolor, type = "", width = "" } = attributes;
  return [
    name === "center" && "text-align:center",
    align && name !== "table" && `text-align:${align}`,
    name === "ol" && `list-style-type:${LIST_STYLES.get(type)}`,
    color && `color:${color}`,
    bgcolor && `background:${bgcolor}`,
    name === "img" && `width:${/^\d+$/.test(width) ? `${width}px` : width}`,
  ]
    .filter(Boolean)
    .join(";");
}

/** The attributes that may stay, with a leading space. The content's own classes and ids never do. */
export function safeAttributes(element: HtmlElement, ourClasses: string[] = []): string {
  const style = safeStyle(`${presentationalStyle(element)};${element.attributes.style ?? ""}`);
  const kept = Object.entries(ALLOWED.get(element.name) ?? {}).flatMap(([name, pattern]) => {
    const value = element.attributes[name];
    return value !== undefined && pattern.test(value) ? [[name, value] as const] : [];
  });
  const ours = Object.entries({
    class: [...ourClasses, ...style.classes].join(" "),
    style: style.css,
  }).filter(([, value]) => value);
  return [...ours, ...kept].map(([name, value]) => ` ${name}="${escapeHtml(value)}"`).join("");
}

/** Only a link to the web or to an address stays a link: any other would point into our own app. */
export function renderLink(href: string | undefined, html: string): string {
  const url = URL.parse(href ?? "");
  if (!url || !["https:", "http:", "mailto:"].includes(url.protocol) || !html.trim()) return html;
  return `<a href="${escapeHtml(url.href)}" target="_blank" rel="noopener noreferrer nofollow">${html}</a>`;
}
