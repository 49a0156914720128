/** One line of a quiz. `code` is anything in a fence, where no marker counts. */
export type QuizLine = {
  number: number;
  text: string;
  kind: "title" | "part" | "question" | "box" | "rule" | "text" | "code" | "header";
};

const HEADINGS = ["title", "part", "question"] as const;
const HEADING = /^(#{1,3})(?:[ \t]|$)/;
/** One character in brackets, or little but an x. A link such as `- [1](a.html)` is none. */
export const BOX = /^- \[( {0,3}[xX]? {0,3}|[^\]])\](?!\([^\s()]*\))/;
const RULE = /^(?:-{3,}|\*{3,}|_{3,})$/;
const FENCE = /^(?:- \[[ xX]\])?[ \t]*(`{3,}|~{3,})/;

function fenceOpenedBy(text: string): string | undefined {
  const [start, fence] = FENCE.exec(text) ?? [];
  const isInlineCode = fence?.startsWith("`") && text.includes("`", start?.length);
  return isInlineCode ? undefined : fence;
}

function closes(fence: string, text: string): boolean {
  const marks = text.trim();
  return marks.length >= fence.length && marks === fence.charAt(0).repeat(marks.length);
}

function kindOf(text: string): QuizLine["kind"] {
  const heading = HEADINGS[(HEADING.exec(text)?.[1]?.length ?? 0) - 1];
  if (heading) return heading;
  if (BOX.test(text)) return "box";
  return RULE.test(text.trimEnd()) ? "rule" : "text";
}

/** How many lines the front matter has. A rule on line 1 alone does not make any. */
function headerLength(texts: string[]): number {
  if (texts[0]?.trimEnd() !== "---") return 0;
  const end = texts.findIndex((text, at) => at > 0 && /^(?:---|\.\.\.)$/.test(text.trimEnd()));
  return texts.slice(0, end + 1).some((text) => kindOf(text) === "question") ? 0 : end + 1;
}

/** `unclosed` is the line that opens a fence which runs to the end of the file. */
export function quizLines(whole: string): { lines: QuizLine[]; unclosed?: number } {
  const texts = whole.split("\n");
  const header = headerLength(texts);
  let open: { fence: string; number: number } | undefined;
  const lines = texts.map((text, at): QuizLine => {
    const number = at + 1;
    if (at < header) return { number, text, kind: "header" };
    if (open) {
      if (closes(open.fence, text)) open = undefined;
      return { number, text, kind: "code" };
    }
    const [kind, fence] = [kindOf(text), fenceOpenedBy(text)];
    if (fence) open = { fence, number };
    return { number, text, kind: fence && kind !== "box" ? "code" : kind };
  });
  return { lines, unclosed: open?.number };
}

/** The lines before the first that `starts` something, and then each such line with its own. */
export function splitAt(lines: QuizLine[], starts: (line: QuizLine) => boolean) {
  const before: QuizLine[] = [];
  const sections: { head: QuizLine; body: QuizLine[] }[] = [];
  for (const line of lines) {
    if (starts(line)) sections.push({ head: line, body: [] });
    else (sections.at(-1)?.body ?? before).push(line);
  }
  return { before, sections };
}
