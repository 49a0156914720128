import { hasMarkdownName, writeQuiz } from "@/lib/notebook/quiz";
import { quizLines } from "@/lib/notebook/quiz-lines";
import type { NamedBytes, Notebook } from "@/lib/notebook/types";
import { decodeText } from "@/lib/text/decode";
import { folderOf } from "@/lib/text/paths";
import type { Problem } from "../types";
import { quiz } from ".";

const IMAGE_NAME = /\.(?:png|jpe?g|gif|webp|svg)$/i;
const SHOWN_IMAGE = /!\[[^[\]]*\]\(<?([^()<>"]{1,300})|<img [^<>]{0,300}?src="([^"]{1,300})"/g;

/** The Markdown files, of a source with no notebook, that could be its quiz. */
export function findQuizzes(files: NamedBytes[]): NamedBytes[] {
  const all = files.filter(({ path }) => folderOf(path) === "" && hasMarkdownName(path));
  const isNamedSo = ({ path }: NamedBytes) => !/^readme\./i.test(path);
  const looksSo = ({ bytes }: NamedBytes) => {
    const { text } = decodeText(bytes);
    return /^###/m.test(text) && /^- \[[ xt]\]/im.test(text);
  };
  const [named, looking] = [all.filter(isNamedSo), all.filter(looksSo)];
  const best = looking.filter(isNamedSo);
  return [best, named, looking].find((some) => some.length > 0) ?? [];
}

const spellings = (path: string): string[] => [path, encodeURI(path.toWellFormed())];

/** As a whole address: `solved.png` is not shown by `unsolved.png`, nor by `figures/solved.png`. */
function isLinked(name: string, text: string): boolean {
  const pieces = text.split(name);
  return pieces.some(
    (after, at) =>
      /(?:[(<"'=]|\]:) *(?:\.\/)?$/.test(pieces[at - 1]?.slice(-12) ?? "") &&
      /^(?:[\s)>"'?#]|$)/.test(after),
  );
}

/** Only the pictures that students are shown go with a quiz: any other file may hold its key. */
export function picturesOf(source: Notebook, files: NamedBytes[]): NamedBytes[] {
  const shown = writeQuiz(quiz.release(source, ""));
  return files.filter(
    ({ path }) => IMAGE_NAME.test(path) && spellings(path).some((name) => isLinked(name, shown)),
  );
}

export function missingPictures(source: Notebook, files: NamedBytes[]): Problem[] {
  const known = new Set(
    files.filter(({ path }) => IMAGE_NAME.test(path)).flatMap(({ path }) => spellings(path)),
  );
  return quizLines(writeQuiz(source)).lines.flatMap(({ kind, text, number }) =>
    [...(kind === "code" ? [] : text.matchAll(SHOWN_IMAGE))].flatMap(([, linked, tagged]) => {
      const name = (linked ?? tagged ?? "").trim().replace(/^\.\//, "");
      if (known.has(name) || name.startsWith("data:")) return [];
      const message = `The picture ${name} will not show. Put it beside the quiz, as PNG, JPEG, GIF, WebP or SVG.`;
      return { severity: "warning" as const, line: number, message };
    }),
  );
}

/** Bytes that are not Unicode can only be guessed at, and a wrong guess would garble a question. */
export function encodingDoubts({ bytes }: NamedBytes): Problem[] {
  if (decodeText(bytes).encoding !== "windows-1252") return [];
  const lines = new TextDecoder().decode(bytes).split(/\r\n?|\n/);
  const line = lines.findIndex((text) => text.includes("\uFFFD")) + 1;
  const message =
    "The file is not in UTF-8, so this line may be misread. Check the preview, or save it as UTF-8.";
  return [{ severity: "warning", line, message }];
}
