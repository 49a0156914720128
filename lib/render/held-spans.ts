// As in Jupyter, formulas are lifted out before Markdown is read, so `*`, `_` and `|` stay TeX.
// Pasted pictures are lifted out too, as they are long and hold no Markdown.
import { type HtmlNode, isElement } from "./html-tree";
import { findMaths } from "./math-spans";

type Held = { source: string; marimoTex?: string };

// Two code points that Unicode reserves for a program's own use.
const MARK = /\uFDD0(\d+)\uFDD1/g;
const VERBATIM = new Set(["code", "pre", "script", "style", "marimo-tex"]);

export function holdSpans(markdown: string): { text: string; held: Held[] } {
  const held: Held[] = [];
  const hold = (span: Held) => `\uFDD0${held.push(span) - 1}\uFDD1`;
  const source = markdown
    .replace(/[\uFDD0\uFDD1]|&#(?:x0*fdd0|0*64976)/gi, "\uFFFD")
    .replace(/\r\n?/g, "\n")
    .replace(/(?<=;base64,)[\w+/=]+/g, (data) => hold({ source: data }));
  let text = "";
  let at = 0;
  for (const { start, end, tex, display } of findMaths(source)) {
    const unquoted = tex.includes("\n>") ? tex.replace(/\n(?:> ?)+/g, "\n") : tex;
    const marimoTex = display ? `||[${unquoted}||]` : `||(${unquoted}||)`;
    text += source.slice(at, start) + hold({ source: source.slice(start, end), marimoTex });
    at = end;
  }
  return { text: text + source.slice(at), held };
}

/** Formulas come back as the element that marimo uses for them; in code and attributes, as typed. */
export function restoreSpans(nodes: HtmlNode[], held: Held[], verbatim = false): HtmlNode[] {
  const asTyped = (text: string) => text.replace(MARK, (_, index) => held[index]?.source ?? "");
  return nodes.flatMap((node): HtmlNode[] => {
    if (isElement(node)) {
      for (const [name, value = ""] of Object.entries(node.attributes)) {
        node.attributes[name] = asTyped(value);
      }
      node.source &&= asTyped(node.source);
      node.children = restoreSpans(node.children, held, verbatim || VERBATIM.has(node.name));
      return [node];
    }
    if (verbatim) return [asTyped(node)];
    return node.split(MARK).map((part, index) => {
      if (index % 2 === 0) return part;
      const { source = "", marimoTex } = held[Number(part)] ?? {};
      return marimoTex ? { name: "marimo-tex", attributes: {}, children: [marimoTex] } : source;
    });
  });
}

/** How long the text would be with its spans put back. A link's target can repeat one many times. */
export const restoredLength = (text: string, held: Held[]): number =>
  [...text.matchAll(MARK)].reduce(
    (sum, [, index]) => sum + (held[Number(index)]?.source.length ?? 0),
    text.length,
  );
