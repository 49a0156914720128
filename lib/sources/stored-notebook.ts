import type { SourceNotebook } from "@/lib/dialects/source";
import { readNotebook } from "@/lib/notebook/file";
import type { NamedBytes } from "@/lib/notebook/types";

/** A notebook as its author saved it, without what the course adds or rewrites. */
export function storedNotebook(files: NamedBytes[], { path, notebook }: SourceNotebook) {
  const file = files.find((each) => each.path === path);
  if (!file) throw new Error(`${path} was read from no file.`);
  return { file, stored: readNotebook(file, notebook.format) };
}
