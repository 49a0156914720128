import { UserError } from "@/lib/errors";
import { notebookFormatOf, readNotebook } from "@/lib/notebook/file";
import { parseNotebookJson } from "@/lib/notebook/ipynb-json";
import type { Cell, NamedBytes } from "@/lib/notebook/types";
import { decodeText, unixNewlines } from "@/lib/text/decode";
import { decodedParts } from "./base64";

/** Some text that students get. */
export type Place = {
  text: string;
  /** Code and prose may share a line with a solution by chance. `data` has no such excuse. */
  nature: "code" | "prose" | "data";
  /** Such as "this cell's metadata". */
  name: string;
  /** The index of its cell in the released file. */
  index?: number;
};

export type Contents = {
  places: Place[];
  cells: Cell[];
  /** Where saved outputs are: the index of a cell, or undefined for widget state. */
  outputs: (number | undefined)[];
};

const CODE_FILE = /\.(py|r|jl|m|c|h|cpp|java|js|sql|sh)(\.\w+|~)?$/i;
const PROSE_FILE = /\.(md|rst|tex)$/i;
const MAX_ENCODINGS = 2;
const ENTITIES: Record<string, string> = { "&lt;": "<", "&gt;": ">", "&amp;": "&" };

const recordOf = (value: unknown): Record<string, unknown> =>
  value && typeof value === "object" ? (value as Record<string, unknown>) : {};

/** Every key and string of a JSON value. Jupyter keeps a text as a list of its lines. */
function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  if (Array.isArray(value)) return value.flatMap(textsIn);
  return Object.entries(recordOf(value)).flatMap(([key, item]) =>
    /^(image\/(png|jpeg|gif)|application\/pdf)$/.test(key) ? [] : [key, ...textsIn(item)],
  );
}

const data = (value: unknown, name: string, index?: number): Place => ({
  text: textsIn(value).join("\n"),
  nature: "data",
  ...{ name, index },
});

const cellPlaces = (cells: Cell[], name = "this cell"): Place[] =>
  cells.map(({ type, source }, index) => ({
    text: source,
    nature: type === "code" ? "code" : "prose",
    ...{ name, index },
  }));

/** Goes to the JSON itself, since reading a notebook leaves out its outputs and unknown keys. */
function jupyterContents(file: NamedBytes, cells: Cell[]): Contents {
  const json = parseNotebookJson(decodeText(file.bytes).text, file.path);
  const { cells: saved, metadata, ...others } = recordOf(json);
  const { widgets, ...settings } = recordOf(metadata);
  const contents: Contents = { cells, places: cellPlaces(cells), outputs: [] };
  for (const [index, cell] of (Array.isArray(saved) ? saved : []).entries()) {
    const { source: _, outputs, attachments, ...rest } = recordOf(cell);
    if (Array.isArray(outputs) && outputs.length > 0) contents.outputs.push(index);
    contents.places.push(
      data(outputs, "this cell's output", index),
      data(attachments, "an attachment", index),
      data(rest, "this cell's metadata", index),
    );
  }
  const states = Object.values(recordOf(widgets)).map((kind) => recordOf(kind).state);
  if (states.some((state) => textsIn(state).length > 0)) contents.outputs.push(undefined);
  contents.places.push(
    data(widgets, "the saved state of widgets"),
    data([settings, others], "the notebook's metadata"),
  );
  return contents;
}

function notebookContents(file: NamedBytes, isQuiz: boolean): Contents | undefined {
  const format = isQuiz ? "quiz" : notebookFormatOf(file);
  if (!format) return undefined;
  try {
    const { cells, metadata } = readNotebook(file, format);
    if (format === "ipynb") return jupyterContents(file, cells);
    if (isQuiz) return { cells, places: cellPlaces(cells, "this section"), outputs: [] };
    const outside = data(metadata, "the text outside the cells");
    return { cells, places: [...cellPlaces(cells), outside], outputs: [] };
  } catch (error) {
    // A damaged notebook can still be searched as text.
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function textContents({ path, bytes }: NamedBytes): Contents {
  const text = unixNewlines(decodeText(bytes).text);
  const nature = CODE_FILE.test(path) ? "code" : PROSE_FILE.test(path) ? "prose" : "data";
  return { cells: [], places: [{ text, nature, name: "this file" }], outputs: [] };
}

/** Highlighting cuts a line of code up with tags. */
const withoutTags = (html: string): string =>
  html
    .replace(/<\/?[a-z][^<>]{0,300}>/gi, "")
    .replace(/&#?\w{1,8};/g, (entity) => ENTITIES[entity] ?? " ");

/** A place as it is written, and then with each disguise taken off. */
function readingsOf(place: Place, depth = 0): Place[] {
  const isHtml = /<\/(span|pre|code|p)>/i.test(place.text);
  const decoded = depth < MAX_ENCODINGS ? decodedParts(place.text).join("\n") : "";
  const name = depth === 0 ? `${place.name}, encoded in base64` : place.name;
  return [
    place,
    ...(isHtml ? [{ ...place, text: withoutTags(place.text) }] : []),
    ...(decoded ? readingsOf({ ...place, name, text: decoded, nature: "data" }, depth + 1) : []),
  ];
}

/** All the text of one released file. */
export function contentsOf(file: NamedBytes, isQuiz: boolean): Contents {
  const contents = notebookContents(file, isQuiz) ?? textContents(file);
  const places = contents.places.filter(({ text }) => text).flatMap((place) => readingsOf(place));
  return { ...contents, places };
}
