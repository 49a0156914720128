import { createHash } from "node:crypto";
import { tidyText } from "@/lib/dialects/align";
import { showsAttachment } from "@/lib/dialects/nbgrader/release";
import {
  releasedCellMetadata,
  releasedNotebookMetadata,
} from "@/lib/dialects/nbgrader/release-metadata";
import { isBlank } from "@/lib/notebook/python-lines";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { NOTICE, obfuscate } from "./encoding";
import { isObfuscated, splitHeader } from "./header";
import { type Part, partsOf } from "./parts";
import { findRegions, HIDDEN } from "./regions";

const checksumOf = (text: string): string =>
  createHash("sha256").update(tidyText(text)).digest("hex").slice(0, 16);

/** Whether a test case is as some version released it. Forging this only hides one's own edit. */
export const isAsReleased = ({ source, metadata }: Cell): boolean =>
  metadata.markbook_checksum === checksumOf(source);

function locksOf({ kind, visible }: Part, source: string) {
  // A lock would keep students out of a cell that they are asked to write in.
  const isOpen = kind === "answer" && !isBlank(splitHeader(visible).body);
  return { editable: isOpen, deletable: false, markbook_checksum: checksumOf(source) };
}

function releasedText({ cell, visible, kind, case: found }: Part): string {
  if (cell.type !== "code") return visible;
  const text = kind !== "answer" && isObfuscated(visible) ? obfuscate(visible) : visible;
  const isShortened = found && !found.isManual && findRegions(cell, HIDDEN).regions.length > 0;
  return isShortened ? `${NOTICE}\n${text}` : text;
}

export function releaseCell(part: Part): Cell {
  const { id, type, attachments = {} } = part.cell;
  const { nbgrader, ...metadata } = part.cell.metadata;
  const source = releasedText(part);
  const shown = Object.entries(attachments).filter(([name]) => showsAttachment(source, name));
  return {
    ...{ id, type, source },
    metadata: {
      ...releasedCellMetadata({ id, type, source, metadata }),
      ...(part.case && locksOf(part, source)),
    },
    ...(shown.length > 0 && { attachments: Object.fromEntries(shown) }),
  };
}

export const release = (source: Notebook): Notebook => ({
  format: "ipynb",
  cells: partsOf(source).map(releaseCell),
  metadata: releasedNotebookMetadata(source.metadata),
});
