import { plural } from "@/lib/text/words";
import { fairShare, shorten } from "./fit";

export const NO_FIGURE = "[figure not sent]";

const INLINE_DATA = /data:[\w/+.-]{1,80};base64,[A-Za-z0-9+/=]+/g;
const IMAGE = /!\[[^\][\n]*\]\((?:[^()\n]|\([^()\n]*\))*\)|<img\b[^<>]*>/gi;

export type Omissions = ReturnType<typeof omissions>;

/** Leaves things out of a request, and keeps the list of them for the model and the marker. */
export function omissions() {
  const parts = new Set<string>();
  let figures = 0;
  function figure(): string {
    figures++;
    return NO_FIGURE;
  }
  return {
    figure,
    note: (what: string) => void parts.add(what),
    withoutFigures: (text: string, isProse: boolean): string =>
      (isProse ? text.replace(IMAGE, figure) : text).replace(INLINE_DATA, figure),
    /** The texts, shortened to `budget` characters together. */
    fit(texts: string[], budget: number, what: string): string[] {
      const most = fairShare(texts, budget);
      if (texts.some(({ length }) => length > most)) parts.add(`part of ${what}`);
      return texts.map((text) => shorten(text, most));
    },
    list: (): string[] => [...(figures > 0 ? [plural(figures, "figure")] : []), ...parts],
  };
}
