import { type HtmlElement, textOf } from "./html-tree";

const COLOUR = /^(?:#[\da-f]{3,8}|[a-z]{3,20}|(?:rgb|hsl)a?\([\d\s.,%/]{1,40}\))$/;
const NO_COLOUR = /^(?:none|transparent|inherit|initial|unset|revert|currentcolor)$/;
const BAR = /^linear-gradient\((?:[#\w\s.,%]|rgba?\([\d\s.,%]*\))*\)$/;
const WORDS = /^[a-z\d -]+$/;
const SIZE = /^(?:\d{1,3}(?:\.\d+)?(?:px|%)|\d{1,2}(?:\.\d+)?r?em|auto)$/;
const SPACING = /^(?:(?:0|[0-3]?\dpx|[0-2]?(?:\.\d+)?r?em)(?: |$)){1,4}$/;

/** Nothing here can fetch, hide text, or move anything out of its own box. */
const ALLOWED = new Map(
  Object.entries({
    "text-align": WORDS,
    "vertical-align": /^(?:top|middle|bottom|baseline)$/,
    "font-weight": WORDS,
    "font-style": WORDS,
    "text-decoration": /^(?:underline|line-through|none)$/,
    "white-space": /^pre-(?:wrap|line)$/,
    "list-style-type": /^(?:lower|upper)-(?:alpha|roman)$/,
    float: /^(?:left|right)$/,
    display: /^flex$/,
    flex: /^\d{1,2}(?:\.\d+)?$/,
    "flex-direction": /^(?:row|column)$/,
    "justify-content": WORDS,
    "align-items": WORDS,
    gap: SPACING,
    padding: SPACING,
    width: SIZE,
  }),
);

const MAX_STYLE = 1000;

function declarationsOf(style: string): Map<string, string> {
  const pairs = style
    .slice(0, MAX_STYLE)
    .toLowerCase()
    .replaceAll("!important", "")
    .split(";")
    .map((declaration) => declaration.split(":").map((part) => part.trim()));
  return new Map(pairs.map(([name = "", value = ""]) => [name, value]));
}

const isColour = (value: string) => COLOUR.test(value) && !NO_COLOUR.test(value);

/** Colours pass through variables, so that the style sheet can keep them legible in either theme. */
export function safeStyle(style: string): { classes: string[]; css: string } {
  const classes = new Set<string>();
  const css: string[] = [];
  for (const [name, value] of declarationsOf(style)) {
    const isBackground = name === "background" || name === "background-color";
    if (name === "color" && isColour(value)) {
      classes.add("nb-tint");
      css.push(`--nb-tint:${value}`);
    } else if (isBackground && isColour(value)) {
      classes.add("nb-paint");
      css.push(`--nb-paint:${value}`);
    } else if (isBackground && BAR.test(value)) {
      classes.add("nb-bar");
      css.push(`--nb-bar:${value}`);
    } else if (ALLOWED.get(name)?.test(value)) {
      if (name === "display") classes.add("nb-stack");
      else css.push(`${name}:${value}`);
    }
  }
  return { classes: [...classes], css: css.join(";") };
}

/** pandas' Styler colours cells by id in a style sheet. Those rules move onto their elements. */
export function inlineIdRules(elements: HtmlElement[]): void {
  const rules = new Map<string, string>();
  for (const sheet of elements.filter(({ name }) => name === "style")) {
    for (const rule of textOf(sheet.children).split("}")) {
      const [selectors = "", body = ""] = rule.split("{");
      for (const selector of selectors.split(",").map((text) => text.trim())) {
        const known = rules.get(selector) ?? "";
        if (known.length < MAX_STYLE) rules.set(selector, `${known}${body.slice(0, MAX_STYLE)};`);
      }
    }
  }
  for (const { attributes } of elements) {
    const rule = attributes.id && rules.get(`#${attributes.id}`);
    if (rule) attributes.style = rule + (attributes.style ?? "");
  }
}
