import { readAsset } from "./assets";

const KATEX = "node_modules/katex/dist";

/** For each font family and face, the classes in KaTeX's output that can call for it. */
const NEEDED_BY: Record<string, string[]> = {
  Main: ["katex"],
  Math: ["mathnormal", "boldsymbol"],
  AMS: ["amsrm", "mathbb", "textbb"],
  Caligraphic: ["mathcal"],
  Fraktur: ["mathfrak", "textfrak", "mathboldfrak", "textboldfrak"],
  SansSerif: ["mathsf", "textsf", "mathboldsf", "textboldsf", "mathsfit", "mathitsf", "textitsf"],
  Script: ["mathscr", "textscr"],
  Typewriter: ["mathtt", "texttt"],
  Size1: ["small-op", "delim-size1", "delimsizing.size1"],
  Size2: ["large-op", "delimsizing.size2"],
  Size3: ["delimsizing.size3"],
  Size4: ["delim-size4", "delimsizing.size4"],
};

function classesIn(html: string): Set<string> {
  const lists = new Set(Array.from(html.matchAll(/ class="([^"]*)"/g), ([, list = ""]) => list));
  return new Set(
    [...lists].flatMap((list) => list.replace("delimsizing size", "delimsizing.size").split(" ")),
  );
}

function isNeeded(family: string, face: string, classes: Set<string>): boolean {
  const some = (pattern: RegExp) => [...classes].some((name) => pattern.test(name));
  if (!NEEDED_BY[family]?.some((name) => classes.has(name))) return false;
  if (face.includes("Bold") && !some(/^(?:math|text)(?:bf|bold)|^boldsymbol/)) return false;
  return family === "Math" || !face.includes("Italic") || some(/^(?:math|text)(?:sf)?it/);
}

/** KaTeX's style sheet with the fonts that `html` uses inside it. Empty when there is no formula. */
export async function katexCss(html: string): Promise<string> {
  const classes = classesIn(html);
  if (!classes.has("katex")) return "";
  const sheet = String(await readAsset(`${KATEX}/katex.min.css`));
  const parts = sheet.split(/(@font-face\{[^}]*\})/).map(async (part) => {
    const [file, family = "", face = ""] = /fonts\/KaTeX_(\w+)-(\w+)\.woff2/.exec(part) ?? [];
    if (!file) return part;
    if (!isNeeded(family, face, classes)) return "";
    const font = (await readAsset(`${KATEX}/${file}`)).toString("base64");
    return part.replace(/src:[^;}]*/, `src:url(data:font/woff2;base64,${font}) format("woff2")`);
  });
  return (await Promise.all(parts)).join("");
}
