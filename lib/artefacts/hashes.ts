import { createHash } from "node:crypto";
import { sourceCellOf } from "@/lib/dialects/cell-of";
import { recogniseNotebooks } from "@/lib/dialects/recognise";
import type { SourceNotebook } from "@/lib/dialects/source";
import { readSubmittedNotebooks } from "@/lib/dialects/submission";
import type { NamedBytes } from "@/lib/notebook/types";

const md5 = (content: string | Uint8Array): string =>
  createHash("md5").update(content).digest("hex");

/** Of the source's cells that hold tests, each followed by a line end. A quiz is all key. */
export function testsHashOf({ notebook, dialect }: SourceNotebook): string {
  const ran = dialect.rebuild(notebook, notebook).cells.filter(({ role }) => role === "test");
  const tests = new Set(ran.map(({ id }) => sourceCellOf(notebook.cells, id)?.id));
  const cells = notebook.cells.filter(({ id }) => notebook.format === "quiz" || tests.has(id));
  return md5(cells.map(({ source }) => `${source}\n`).join(""));
}

/** Gives, by the source's notebook, the hash of the file that is graded as it. */
export function submissionHasher(sources: SourceNotebook[]) {
  const releases = sources.map(({ path, notebook, dialect }) => ({
    path,
    notebook: dialect.release(notebook, ""),
  }));
  return (files: NamedBytes[]): Map<string, string> => {
    const found = recogniseNotebooks(releases, readSubmittedNotebooks(files, sources).notebooks);
    return new Map(
      [...found].flatMap(([path, { file }]) =>
        files.filter((each) => each.path === file.path).map(({ bytes }) => [path, md5(bytes)]),
      ),
    );
  };
}
