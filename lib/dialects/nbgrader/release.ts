import { unescape as percentDecode } from "node:querystring";
import { notebookLanguage } from "@/lib/notebook/ipynb";
import type { Cell, Notebook } from "@/lib/notebook/types";
import { isAnswer, kindOf } from "./markup";
import { settingsOf } from "./preparation";
import { cutRegions, cutSecrets } from "./regions";
import { releasedCellMetadata, releasedNotebookMetadata } from "./release-metadata";
import type { Settings } from "./settings";
import { stubFor } from "./stubs";

/** An answer cell that marks no region is all solution. */
export function withoutSolutions(cell: Cell, language: string, settings?: Settings): string {
  const stub = stubFor(cell.type, language, settings);
  const { rest, passages } = cutRegions(cell.source, "SOLUTION", stub);
  return passages.length === 0 && isAnswer(kindOf(cell)) ? stub.join("\n") : rest;
}

/** Whether `text` links to the attachment, and not just to one whose name starts the same. */
export function showsAttachment(text: string, name: string): boolean {
  return text
    .split("attachment:")
    .slice(1)
    .flatMap((link) => [link, percentDecode(link)])
    .some((link) => link.startsWith(name) && !/^\.?[\w%-]/.test(link.slice(name.length)));
}

export function releaseCell(cell: Cell, language: string, settings?: Settings): Cell {
  const { source } = cutSecrets(withoutSolutions(cell, language, settings));
  const shown = Object.entries(cell.attachments ?? {}).filter(([name]) =>
    showsAttachment(source, name),
  );
  return {
    id: cell.id,
    type: cell.type,
    source,
    metadata: releasedCellMetadata({ ...cell, source }),
    ...(shown.length > 0 && { attachments: Object.fromEntries(shown) }),
  };
}

export function release(source: Notebook): Notebook {
  const language = notebookLanguage(source);
  return {
    format: "ipynb",
    cells: source.cells.map((cell) => releaseCell(cell, language, settingsOf(source))),
    metadata: releasedNotebookMetadata(source.metadata),
  };
}
