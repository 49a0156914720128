import { UserError } from "@/lib/errors";
import { decodeText } from "@/lib/text/decode";
import { readIpynb, writeIpynb } from "./ipynb";
import { isMarimo, readMarimo, writeMarimo } from "./marimo";
import { readQuiz, writeQuiz } from "./quiz";
import type { NamedBytes, Notebook, NotebookFormat } from "./types";

const MAX_NOTEBOOK_MB = 100;

const READERS = { ipynb: readIpynb, marimo: readMarimo, quiz: readQuiz };
const WRITERS = { ipynb: writeIpynb, marimo: writeMarimo, quiz: writeQuiz };

/** By name or, as browsers and mail programs add endings such as `.txt`, by content. */
export function notebookFormatOf({ path, bytes }: NamedBytes): NotebookFormat | undefined {
  if (/\.ipynb$/i.test(path)) return "ipynb";
  if (!/(\.(py|txt|json)|(^|\/)[^./]+)$/i.test(path)) return undefined;
  if (bytes.length > MAX_NOTEBOOK_MB * 2 ** 20) return undefined;
  const { text } = decodeText(bytes);
  if (text.trimStart().startsWith("{")) {
    return text.includes('"nbformat"') && text.includes('"cell_type"') ? "ipynb" : undefined;
  }
  return isMarimo(text) ? "marimo" : undefined;
}

/** One stray byte in a UTF-8 notebook must not garble every accent and symbol in its code. */
export function notebookText(bytes: Uint8Array): string {
  const { text, encoding } = decodeText(bytes);
  if (encoding !== "windows-1252") return text;
  const lenient = new TextDecoder().decode(bytes);
  const beyondAscii = lenient.replace(/\p{ASCII}+/gu, "");
  const readable = beyondAscii.replaceAll("\uFFFD", "");
  return 2 * readable.length >= beyondAscii.length ? lenient : text;
}

export function readNotebook({ path, bytes }: NamedBytes, format: NotebookFormat): Notebook {
  if (bytes.length > MAX_NOTEBOOK_MB * 2 ** 20) {
    throw new UserError(`${path} is over ${MAX_NOTEBOOK_MB} MB. Clear its outputs.`, "too_large");
  }
  return READERS[format](notebookText(bytes), path);
}

export const writeNotebook = (notebook: Notebook): Uint8Array =>
  new TextEncoder().encode(WRITERS[notebook.format](notebook));
