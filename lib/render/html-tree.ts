import { Parser } from "htmlparser2";

export type HtmlElement = {
  name: string;
  attributes: Record<string, string | undefined>;
  children: HtmlNode[];
  /** The markup of an `svg`, which is shown as an image. */
  source?: string;
};

export type HtmlNode = HtmlElement | string;

export type HtmlTree = { nodes: HtmlNode[]; elements: HtmlElement[]; complete: boolean };

const MAX_DEPTH = 100;

/** Stops at `maxElements`, or at a depth past which the parser would take quadratic time. */
export function parseHtml(html: string, maxElements: number): HtmlTree {
  const tree: HtmlTree = { nodes: [], elements: [], complete: true };
  const open: { element: HtmlElement; start: number }[] = [];
  const siblings = () => open.at(-1)?.element.children ?? tree.nodes;
  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      if (open.length >= MAX_DEPTH || tree.elements.length >= maxElements) {
        tree.complete = false;
        parser.pause();
        return;
      }
      const element = { name, attributes, children: [] };
      siblings().push(element);
      tree.elements.push(element);
      open.push({ element, start: parser.startIndex });
    },
    ontext(text) {
      const nodes = siblings();
      const last = nodes.at(-1);
      if (typeof last === "string") nodes[nodes.length - 1] = last + text;
      else nodes.push(text);
    },
    onclosetag() {
      const closed = open.pop();
      if (closed?.element.name !== "svg") return;
      closed.element.source = html.slice(closed.start, parser.endIndex + 1);
    },
  });
  parser.end(html);
  return tree;
}

export const isElement = (node: HtmlNode): node is HtmlElement => typeof node !== "string";

export const textOf = (nodes: HtmlNode[]): string =>
  nodes.map((node) => (isElement(node) ? textOf(node.children) : node)).join("");

export const classesOf = (element: HtmlElement): string[] =>
  element.attributes.class?.split(/\s+/) ?? [];

/** Renders what an element holds, one level deeper in the same walk. */
export type Inner = {
  nodes(nodes: HtmlNode[]): string;
  html(markup: string): string;
  /** Counts towards the cell's budget, and is false once that has run out. */
  afford(nodes: number): boolean;
};
