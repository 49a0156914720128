import { createHash } from "node:crypto";
import { plainText } from "./html";

const OURS = /<div class="markbook-([0-9a-f]{8})">((?:(?!<\/?div)[\s\S])*)<\/div>/g;

/** Moodle tidies markup and spacing, so only the words can be compared. */
const wordsOf = (html: string): string => plainText(html).normalize("NFC");

const sealOf = (html: string): string =>
  createHash("sha256").update(wordsOf(html)).digest("hex").slice(0, 8);

/** A block of ours that somebody has edited no longer matches its seal, and so is theirs. */
function split(held: string): { ours: string[]; theirs: string } {
  const ours: string[] = [];
  const theirs = held.replace(OURS, (block, seal, inner) => {
    if (seal !== sealOf(inner)) return block;
    ours.push(inner);
    return "";
  });
  return { ours, theirs };
}

export function holdsComment(held: string, html: string): boolean {
  const { ours, theirs } = split(held);
  if (ours.length > 0) return ours.every((block) => wordsOf(block) === wordsOf(html));
  return wordsOf(html) === "" || `\n${wordsOf(theirs)}\n`.includes(`\n${wordsOf(html)}\n`);
}

/** Moodle has one comment for each student. Ours replaces our last, and follows anybody else's. */
export function withComment(held: string, html: string): string {
  if (holdsComment(held, html)) return held;
  const flat = html.replace(/<(\/?)div/g, "<$1p");
  const block = wordsOf(flat) && `<div class="markbook-${sealOf(flat)}">${flat}</div>`;
  return split(held).theirs + block;
}

/** Links to a comment's own images come out as addresses that need a token, and must not go back so. */
export const asStored = (html: string, url: string): string =>
  html
    .split(`${url}/webservice/pluginfile.php/`)
    .map((part, index) => {
      if (index === 0) return part;
      const [area] = /^\d+\/assignfeedback_comments\/feedback\/\d+/.exec(part) ?? [];
      if (area) return `@@PLUGINFILE@@${part.slice(area.length)}`;
      return `${url}/webservice/pluginfile.php/${part}`;
    })
    .join("");
