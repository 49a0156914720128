import MarkdownIt from "markdown-it";
import { renderCode } from "./code";
import { type Context, emptyContext, lengthWithoutPictures, spend } from "./context";
import { guarded } from "./guard";
import { holdSpans, restoredLength, restoreSpans } from "./held-spans";
import { readHtml, sanitise } from "./sanitise";

const MAX_TOKENS = 30_000;
const MAX_GROWTH = 1_000_000;

function createParser(breaks: boolean) {
  const parser = new MarkdownIt({ html: true, linkify: true, breaks });
  // Otherwise `model.py` would become a link to Paraguay.
  parser.linkify.set({ fuzzyLink: false });
  // The sanitiser judges every address, and must see the marks of held spans as they are.
  parser.validateLink = () => true;
  parser.normalizeLink = (url) => url;
  // Short rows are padded, so a few tables could otherwise make millions of cells.
  parser.block.ruler.before("table", "limit", (state) => {
    if (state.tokens.length > MAX_TOKENS) throw new RangeError("Too many Markdown blocks");
    return false;
  });
  return parser;
}

const notebookParser = createParser(false);
const commentParser = createParser(true);

const TASK = /(?<=<li>(?:\n<p>)?)\[([ xX])\](?= )/g;

/** Throws a RangeError, for `guarded` to catch, when the text would grow out of all proportion. */
export function renderProse(markdown: string, context: Context, parser = notebookParser): string {
  if (!spend(context, "text", lengthWithoutPictures(markdown))) return renderCode(markdown, "");
  const { text, held } = holdSpans(markdown);
  const tokens = parser.parse(text, {});
  const repeated = tokens
    .flatMap((token) => token.children ?? [])
    .flatMap((token) => token.attrs ?? [])
    .reduce((sum, [, value]) => sum + String(value).length, 0);
  if (repeated > MAX_GROWTH) throw new RangeError("Too many long links");
  const html = parser.renderer
    .render(tokens, parser.options, {})
    .replace(TASK, (_, tick) => (tick === " " ? "☐" : "☑"));
  if (restoredLength(html, held) > 3 * markdown.length + MAX_GROWTH) {
    throw new RangeError("Too many repeated pictures or formulas");
  }
  const tree = readHtml(html, context);
  const safe = sanitise({ ...tree, nodes: restoreSpans(tree.nodes, held) }, context);
  return safe.trim() && `<div class="nb-prose">${safe}</div>`;
}

/** For an element of class `nb`. A comment keeps its line breaks, and a notebook's prose flows. */
export function renderMarkdown(text: string, from: "comment" | "notebook" = "comment"): string {
  return guarded(
    () => renderProse(text, emptyContext(), from === "comment" ? commentParser : notebookParser),
    () => renderCode(text, ""),
  );
}
