// Content is parsed, then written anew from a list of allowed parts: none of its markup is copied.
import { renderLink, safeAttributes } from "./attributes";
import { renderAdmonition } from "./callout";
import { renderCode } from "./code";
import { type Context, lengthWithoutPictures, spend } from "./context";
import { escapeHtml, placeholder, scrollBox } from "./escape";
import {
  classesOf,
  type HtmlElement,
  type HtmlNode,
  type HtmlTree,
  type Inner,
  isElement,
  parseHtml,
  textOf,
} from "./html-tree";
import { renderImage, svgUrl } from "./images";
import { inlineIdRules } from "./inline-style";
import { renderMarimoElement } from "./marimo-elements";
import { renderMath } from "./math";

const names = (list: string) => new Set(list.split(" "));

const KEPT = names(
  "abbr b blockquote cite code dd del details div dl dt em figcaption figure i ins kbd li mark " +
    "ol p q s samp small span strong sub summary sup u ul var caption tbody td tfoot th thead tr",
);
const DROPPED = names(
  "script style template head title noscript noembed noframes select datalist annotation " +
    "colgroup button canvas",
);
const RENAMED = new Map(
  Object.entries({ center: "div", section: "div", article: "div", font: "span", tt: "code" }),
).set("strike", "s");
const EMBEDS = names("iframe video audio object embed");

// A browser mends misplaced tags by closing others, which would let content climb out of its cell.
// So these keep only their proper children, and those children are allowed nowhere else.
const CHILDREN = new Map([
  ["table", names("caption thead tbody tfoot tr")],
  ...["thead", "tbody", "tfoot"].map((name) => [name, names("tr")] as const),
  ["tr", names("td th")],
  ["ul", names("li")],
  ["ol", names("li")],
  ["dl", names("dt dd")],
]);
const NEEDS_PARENT = new Set([...CHILDREN.values()].flatMap((set) => [...set]));
const WRAPPERS = new Map(Object.entries({ tr: "td", ul: "li", ol: "li", dl: "dd" }));

const MAX_DEPTH = 120;
const CUT_SHORT = placeholder("The rest is too large or too deeply nested to show.");

type Place = { context: Context; depth: number; parent: string; link: boolean; heading: boolean };

function renderNodes(nodes: HtmlNode[], place: Place): string {
  if (place.depth > MAX_DEPTH) return CUT_SHORT;
  return nodes
    .map((node) => (isElement(node) ? renderElement(node, place) : escapeHtml(node)))
    .join("");
}

function properChildren({ name, children }: HtmlElement): HtmlNode[] {
  const allowed = CHILDREN.get(name);
  if (!allowed) return children;
  return children.flatMap((child) => {
    if (isElement(child) ? DROPPED.has(child.name) : !child.trim()) return [];
    if (isElement(child) && allowed.has(child.name)) return [child];
    return [{ name: WRAPPERS.get(name) ?? "tr", attributes: {}, children: [child] }];
  });
}

function renderTag(element: HtmlElement, tag: string, place: Place, classes?: string[]): string {
  const children = properChildren(element);
  // Near the limit, a table's parts could not all be written.
  if (CHILDREN.has(tag) && place.depth >= MAX_DEPTH) return "";
  const html = renderNodes(children, { ...place, depth: place.depth + 1, parent: tag });
  const name = tag === "th" && !html.trim() ? "td" : tag;
  return `<${name}${safeAttributes(element, classes)}>${html}</${name}>`;
}

function renderCodeBlock(element: HtmlElement): string {
  const marked = [element, ...element.children.filter(isElement)].flatMap(classesOf);
  const language = marked.find((name) => name.startsWith("language-"))?.slice("language-".length);
  return renderCode(textOf(element.children), language ?? "");
}

function renderTex(element: HtmlElement, context: Context): string {
  const text = textOf(element.children).trim();
  const tex = text.replace(/^\|\|[([]|\|\|[)\]]$/g, "");
  return renderMath(tex, text.startsWith("||["), context);
}

/** The page's own headings come first, so a notebook's start at level 3. */
function renderHeading(element: HtmlElement, place: Place): string {
  if (place.heading) return renderTag(element, "span", place);
  const tag = `h${Math.min(6, Number(element.name[1]) + 2)}`;
  return renderTag(element, tag, { ...place, heading: true }, [`nb-${element.name}`]);
}

function renderElement(element: HtmlElement, place: Place): string {
  const { name, attributes, children } = element;
  const { context } = place;
  const below = { ...place, depth: place.depth + 1, parent: "" };
  const inner = innerAt(below);
  const classes = classesOf(element);
  if (DROPPED.has(name)) return "";
  if (NEEDS_PARENT.has(name)) {
    return renderTag(element, CHILDREN.get(place.parent)?.has(name) ? name : "div", place);
  }
  if (name === "br" || name === "hr") return `<${name}>`;
  if (name === "img") return renderImage(attributes, context, place.link);
  if (name === "svg") return renderImage({ src: svgUrl(element.source ?? "") }, context);
  if (name === "a" && !place.link) {
    return renderLink(attributes.href, renderNodes(children, { ...below, link: true }));
  }
  if (name === "input" && attributes.type === "checkbox") {
    return attributes.checked === undefined ? "☐" : "☑";
  }
  if (EMBEDS.has(name)) {
    const words = placeholder("Embedded content is not shown");
    return place.link ? words : renderLink(attributes.src, words);
  }
  if (/^h[1-6]$/.test(name)) return renderHeading(element, place);
  if (name === "table") {
    const ours =
      classes.includes("dataframe") || attributes.id?.startsWith("T_") ? ["nb-data"] : [];
    return scrollBox("Table", renderTag(element, name, place, ours));
  }
  if (classes.includes("codehilite")) return renderCodeBlock(element);
  if (name === "pre") {
    const isCode = children.some((child) => isElement(child) && child.name === "code");
    return isCode ? renderCodeBlock(element) : renderTag(element, name, place, ["nb-text"]);
  }
  if (name === "marimo-tex") return renderTex(element, context);
  if (name.startsWith("marimo-")) return renderMarimoElement(element, inner);
  // marimo writes its prose and its paragraphs as spans.
  if (classes.includes("paragraph")) return renderTag(element, "div", place, ["nb-paragraph"]);
  if (classes.includes("markdown")) return renderTag(element, "div", place, ["nb-prose"]);
  const tag = KEPT.has(name) ? name : RENAMED.get(name);
  return (
    renderAdmonition(element, inner) ??
    (tag ? renderTag(element, tag, place) : inner.nodes(children))
  );
}

function innerAt(place: Place): Inner {
  return {
    nodes: (nodes) => renderNodes(nodes, place),
    html: (markup) => renderTree(readHtml(markup, place.context), place),
    afford: (nodes) => spend(place.context, "nodes", nodes),
  };
}

function renderTree(tree: HtmlTree, place: Place): string {
  inlineIdRules(tree.elements);
  return renderNodes(tree.nodes, place) + (tree.complete ? "" : CUT_SHORT);
}

/** Parses as much as the cell can afford. */
export function readHtml(html: string, context: Context): HtmlTree {
  const affordable = spend(context, "markup", lengthWithoutPictures(html));
  const markup = affordable ? html : html.slice(0, context.budget.markup);
  if (!affordable) context.budget.markup = 0;
  const tree = parseHtml(markup, context.budget.nodes);
  spend(context, "nodes", tree.elements.length);
  return { ...tree, complete: tree.complete && affordable };
}

const top = (context: Context): Place => ({
  context,
  depth: 0,
  parent: "",
  link: false,
  heading: false,
});

export const sanitise = (tree: HtmlTree, context: Context): string =>
  renderTree(tree, top(context));

export const innerOf = (context: Context): Inner => innerAt(top(context));
