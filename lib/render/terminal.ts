import Anser from "anser";
import { type Context, spend } from "./context";
import { clip, escapeHtml, scrollBox } from "./escape";

const MAX_SHOWN = 100_000;
/** Shown even when the cell's budget has run out, so that a late error is never lost. */
const MIN_SHOWN = 2000;
const MAX_COLOUR_CHANGES = 4000;
const MAX_UNSCROLLED_LINES = 24;

const ESC = "\x1b";
const COLOUR = new RegExp(`${ESC}\\[[\\d;]{0,60}m`, "g");
const OTHER_ESCAPE = new RegExp(
  `${ESC}(?!\\[[\\d;]{0,60}m)(?:\\[[\\d;?]*[a-zA-Z]|\\][^\x07${ESC}\n]*\x07?|\\(B|\\\\)?`,
  "g",
);
const CONTROL = new RegExp(`[^\\P{Cc}\n\t${ESC}]`, "gu");
const HUES = ["red", "yellow", "green", "cyan", "blue", "magenta"];
const DECORATIONS = ["bold", "italic", "underline"] as const;

export const withoutColours = (text: string): string => text.replace(COLOUR, "");

function applyBackspaces(text: string): string {
  if (!text.includes("\b")) return text;
  const kept: string[] = [];
  for (const character of text) {
    if (character === "\b") kept.pop();
    else kept.push(character);
  }
  return kept.join("");
}

/** What is left of a line once each carriage return has written over it. */
function overwrite(line: string): string {
  const drafts = line.split("\r").map(applyBackspaces);
  if (line.includes(ESC)) return drafts.findLast((draft) => withoutColours(draft)) ?? line;
  return drafts.reduceRight((shown, earlier) => shown + earlier.slice(shown.length));
}

/** Every colour becomes one of a few whose contrast we know. */
function hueOf(rgb: string): string {
  const [red = 0, green = 0, blue = 0] = rgb.split(",").map(Number);
  if (Math.max(red, green, blue) - Math.min(red, green, blue) < 40) return "grey";
  const angle = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
  return HUES.at(Math.round((angle * 3) / Math.PI)) ?? "grey";
}

function colour(text: string): string {
  const runs = text.split(ESC).length > MAX_COLOUR_CHANGES ? withoutColours(text) : text;
  return Anser.ansiToJson(runs, { remove_empty: true })
    .map(({ content, fg, bg, decorations }) => {
      const classes = [
        ...(fg ? [`ansi-${hueOf(fg)}`] : []),
        ...(bg ? [`ansi-on-${hueOf(bg)}`] : []),
        ...DECORATIONS.filter((name) => decorations.includes(name)).map((name) => `ansi-${name}`),
      ];
      const html = escapeHtml(content);
      return classes.length ? `<span class="${classes.join(" ")}">${html}</span>` : html;
    })
    .join("");
}

/** Columns lose their meaning when wrapped, so they scroll sideways. */
const hasColumns = (lines: string[]) =>
  lines.filter((line) => line.length > 36 && /\S {2,}\S|\^\^/.test(line)).length > 1;

/** Printed text, as a terminal would have left it. */
export function renderTerminal(raw: string, context: Context): string {
  const limit = Math.max(MIN_SHOWN, Math.min(MAX_SHOWN, context.budget.text));
  const settled = raw.split("\n").map(overwrite).join("\n").trimEnd();
  const text = clip(settled, limit).replace(OTHER_ESCAPE, "").replace(CONTROL, "");
  spend(context, "text", Math.min(text.length, context.budget.text));
  if (!text) return "";
  const lines = withoutColours(text).split("\n");
  const columns = hasColumns(lines);
  const html = `<pre class="nb-text${columns ? " nb-columns" : ""}"><samp>${colour(text)}</samp></pre>`;
  const long = lines.length > MAX_UNSCROLLED_LINES || lines.some((line) => line.length > 1000);
  return columns || long ? scrollBox("Text output", html) : html;
}
