import { findClassmates } from "./find-classmates";
import { type Identity, nameFinder, type Setting, type Span } from "./find-names";

/** A plain word, so that code, Markdown, JSON and HTML all read as they did. */
export const BLANK = "REDACTED";

const LABEL =
  /(?:(?<![a-z])(?:name|author|student|collaborator|username|login|e-?mail|id|number)s?["'*_ ]{0,4}[:=]|\b(?:(?:written|submitted|made) by|name is|I am|signed))(?=(.{1,120}))/gi;

/** Strings, comments and imports: where code holds words rather than variables. */
const WORDS_IN_CODE =
  /"""[\s\S]*?"""|'''[\s\S]*?'''|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|(?:#|^import |^from ).*/gm;

/** nbgrader's header, which may hold a nickname or a classmate. */
const HEADER = /^((?:NAME|COLLABORATORS) *(?:=|<-) *)(\S.*)$/gm;

const blankHeader = (source: string): string =>
  /^COLLABORATORS\b/m.test(source)
    ? source.replace(HEADER, (_, start: string, value: string) =>
        start.concat(
          value.replace(/(["'])(.*?)\1/g, (all, quote, inner) =>
            inner ? quote + BLANK + quote : all,
          ),
        ),
      )
    : source;

function blankSpans(text: string, spans: Span[]): string {
  let [blanked, done] = ["", 0];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    if (start >= done) blanked += text.slice(done, start) + BLANK;
    done = Math.max(done, end);
  }
  return blanked + text.slice(done);
}

const moved = (spans: Span[], by: number): Span[] =>
  spans.map(({ start, end }) => ({ start: start + by, end: end + by }));

/** Blanks the authors' names, addresses, usernames and numbers. Every line stays where it was. */
export function nameBlanker(
  authors: Identity[],
  known: ReadonlySet<string> = new Set(),
  roster: Identity[] = [],
) {
  const find = nameFinder(authors, known);

  const labelled = (text: string): Span[] =>
    [...text.matchAll(LABEL)].flatMap(({ index, 0: label, 1: value = "" }) =>
      moved(find(value, "label"), index + label.length),
    );

  function blank(typed: string, setting: Setting, more: (text: string) => Span[]): string {
    const text = typed.normalize();
    const spans = [...find(text, setting), ...more(text), ...findClassmates(roster, text)];
    return spans.length > 0 ? blankSpans(text, spans) : typed;
  }

  function inWordsOfCode(source: string): Span[] {
    const isWords = new Uint8Array(source.length);
    const spans = [...source.matchAll(WORDS_IN_CODE)].flatMap(({ index, 0: words }) => {
      isWords.fill(1, index, index + words.length);
      return moved(find(words, "prose"), index);
    });
    return [...spans, ...labelled(source).filter(({ start }) => isWords[start])];
  }

  return {
    prose: (text: string) => blank(text, "prose", labelled),
    code: (source: string) => blank(blankHeader(source), "code", inWordsOfCode),
  };
}
