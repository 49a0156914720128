import type { StoredSource } from "@/lib/assignments/load-source";
import { UserError } from "@/lib/errors";
import { notebookFormatOf, readNotebook } from "@/lib/notebook/file";
import type { Notebook } from "@/lib/notebook/types";
import type { StoredFile } from "@/lib/storage/files";
import { readBlob } from "@/lib/storage/store";
import { decodeText } from "@/lib/text/decode";
import { type CellChange, cellChanges } from "./cell-changes";
import { pairById } from "./moves";

const LARGEST_TEXT = 200_000;
const MOST_COMPARED = 50;

export type FileChange = {
  path: string;
  kind: "added" | "removed" | "edited";
  /** What changed that is in no cell and no line. */
  notes: string[];
  cells?: CellChange[];
  text?: { before: string; after: string };
};

type Content = { notebook?: Notebook; text?: string };

async function contentOf({ path, hash, size }: StoredFile): Promise<Content> {
  if (size > LARGEST_TEXT && !/\.(ipynb|py)$/i.test(path)) return {};
  const file = { path, bytes: await readBlob(hash) };
  const format = notebookFormatOf(file);
  try {
    if (format) return { notebook: readNotebook(file, format) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
  const text = size > LARGEST_TEXT ? undefined : decodeText(file.bytes).text;
  return text?.includes("\0") ? {} : { text };
}

/** A marimo file's header holds its requirements. */
const outsideCells = ({ format, metadata }: Notebook): string =>
  format === "marimo"
    ? Object.values(metadata).join("\n")
    : JSON.stringify(metadata.kernelspec ?? {}, null, 1);

async function compare(before: StoredFile, after: StoredFile): Promise<Partial<FileChange>> {
  const [old, now] = [await contentOf(before), await contentOf(after)];
  if (old.notebook && now.notebook) {
    const text = { before: outsideCells(old.notebook), after: outsideCells(now.notebook) };
    const cells = cellChanges(old.notebook, now.notebook);
    return text.before === text.after ? { cells } : { cells, text };
  }
  if (old.text === undefined || now.text === undefined) return {};
  return { text: { before: old.text, after: now.text } };
}

/** Files by path. The one notebook that went and the one that came are taken for the same. */
function pairFiles(before: StoredSource, after: StoredSource) {
  const named = ({ files }: StoredSource) => files.map((file) => ({ ...file, id: file.path }));
  const pairs = pairById(named(before), named(after));
  const notebooks = pairs.filter(({ id }) => /^[^/]+\.(ipynb|py)$/i.test(id));
  const [gone, ...alsoGone] = notebooks.filter((pair) => !pair.after);
  const [come, ...alsoCome] = notebooks.filter((pair) => !pair.before);
  if (!gone || !come || alsoGone.length + alsoCome.length > 0) return pairs;
  return [
    { ...come, before: gone.before },
    ...pairs.filter((pair) => ![gone, come].includes(pair)),
  ];
}

/** How one source differs from another. */
export async function fileChanges(from: StoredSource, to: StoredSource): Promise<FileChange[]> {
  const changes: FileChange[] = [];
  let compared = 0;
  for (const { id: path, before, after } of pairFiles(from, to)) {
    if (!before || !after) {
      changes.push({ path, kind: after ? "added" : "removed", notes: [] });
      continue;
    }
    const [was, is] = [from.reading.dialects?.[before.path], to.reading.dialects?.[path]];
    const notes = [
      before.path !== path && `Renamed from ${before.path}`,
      was && is && was !== is && `Read as ${is}, no longer as ${was}`,
    ].filter((note) => typeof note === "string");
    const differs = before.hash !== after.hash;
    const detail = differs && compared++ < MOST_COMPARED ? await compare(before, after) : {};
    if (differs || notes.length > 0) changes.push({ path, kind: "edited", notes, ...detail });
  }
  return changes;
}
