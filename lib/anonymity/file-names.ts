import { baseName, commonFolder } from "@/lib/text/paths";
import { anyOf } from "./find-names";

type File = { path: string };

/** Any other ending could be a name. */
const ENDING =
  /\.(?:ipynb|py|r|rmd|jl|m|txt|md|tex|html|pdf|docx?|xlsx?|pptx?|csv|tsv|dat|json|ya?ml|toml|np[yz]|pkl|parquet|h5|png|jpe?g|gif|webp|svg|mp4|zip|gz|tar)$/i;

const numbered = ({ path }: File, index: number): string =>
  `file-${index + 1}${ENDING.exec(path)?.[0].toLowerCase() ?? ""}`;

/** The files under names that no student chose: the assignment's own, or else numbers. */
export function renameFiles<F extends File>(files: F[], provided: File[]): F[] {
  const folder = commonFolder(files);
  const unused = new Set(provided.map(({ path }) => path));
  return files.map((file, index) => {
    const path = file.path.slice(folder.length);
    return { ...file, path: unused.delete(path) ? path : numbered(file, index) };
  });
}

/** Writes those same numbers wherever a text quotes the name of one of the student's own files. */
export function fileRenamer(files: File[], provided: File[], instructions = "") {
  const given = new Set(provided.map(({ path }) => baseName(path)));
  const renamed = new Map<string, string>();
  for (const [index, file] of files.entries()) {
    const name = baseName(file.path);
    if (!/.\../.test(name) || given.has(name) || instructions.includes(name)) continue;
    for (const written of [name, encodeURI(name.toWellFormed())]) {
      renamed.set(written, numbered(file, index));
    }
  }
  if (renamed.size === 0) return (text: string) => text;
  const quoted = new RegExp(String.raw`(?<![\w.-])(?:${anyOf([...renamed.keys()])})(?!\w)`, "g");
  return (text: string) => text.replace(quoted, (name) => renamed.get(name) ?? name);
}
