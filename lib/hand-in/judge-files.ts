import { type NamedNotebook, recogniseNotebooks, releasesLike } from "@/lib/dialects/recognise";
import { readSubmittedNotebooks } from "@/lib/dialects/submission";
import type { NamedBytes } from "@/lib/notebook/types";
import { baseName } from "@/lib/text/paths";

export type Finding =
  | {
      kind: "unreadable" | "damaged" | "missing" | "untouched" | "copy" | "left_out";
      message: string;
    }
  /** `belongsTo` is the assignment whose notebook it is, where that is known. */
  | { kind: "wrong_notebook"; path: string; belongsTo?: string };

export type Released = NamedNotebook & { assignmentId: string };

const KINDS = { ipynb: "Jupyter notebook", marimo: "marimo notebook", quiz: "quiz" };

export const untouched = (path: string) => ({
  kind: "untouched" as const,
  message: `${baseName(path)} is as you downloaded it, with none of your work. Did you save it?`,
});

export function listed(names: string[]): string {
  const more = names.length > 5 ? ` and ${names.length - 5} more` : "";
  return names.slice(0, 5).join(", ") + more;
}

function noNotebook(wanted: NamedNotebook[], files: NamedBytes[]): string {
  const kind = KINDS[wanted[0]?.notebook.format ?? "ipynb"];
  const names = listed(files.map(({ path }) => path));
  return `There is no ${kind} here${names && `, only ${names}`}.`;
}

const textOf = ({ notebook }: NamedNotebook) => notebook.cells.map(({ source }) => source).join();

/** `hw (1).ipynb` is often newer than the `hw.ipynb` that would be graded in its place. */
function passedOver(release: Released, graded: NamedNotebook, spare: NamedNotebook[]): Finding[] {
  return spare.flatMap((file) => {
    const match = recogniseNotebooks([release], [file]).get(release.path);
    if (!match?.resembles || !match.workedOn || textOf(file) === textOf(graded)) return [];
    const message = `${graded.path} is graded, and not ${file.path}, which differs. Hand in only the one that you mean.`;
    return { kind: "copy", message };
  });
}

/**
 * What a student should know about their files before they hand them in. `rivals` are the
 * course's other notebooks.
 */
export function judgeFiles(wanted: Released[], rivals: Released[], files: NamedBytes[]) {
  const { notebooks, faults } = readSubmittedNotebooks(files);
  // A header that a course's notebooks share makes each resemble all, so they are compared together.
  function ownerOf(file: NamedNotebook): string | undefined {
    const like = releasesLike([...wanted, ...rivals], file);
    return like.some((release) => wanted.includes(release)) ? undefined : like[0]?.assignmentId;
  }
  const wrong = (file: NamedNotebook, belongsTo?: string): Finding => ({
    ...{ kind: "wrong_notebook", path: file.path },
    ...(belongsTo && { belongsTo }),
  });

  const found = recogniseNotebooks(wanted, notebooks);
  if (found.size === 0) {
    const strays = notebooks.map((file) => wrong(file, ownerOf(file)));
    const message = faults.join(" ") || noNotebook(wanted, files);
    const unreadable: Finding = { kind: "unreadable", message };
    return [unreadable, ...strays.filter((stray) => "belongsTo" in stray)];
  }
  const graded = new Set([...found.values()].map(({ file }) => file));
  const spare = notebooks.filter((file) => !graded.has(file));
  const findings = wanted.flatMap((release): Finding[] => {
    const { path } = release;
    const match = found.get(path);
    if (!match) return [{ kind: "missing", message: `${path} is not among these files.` }];
    const owner = ownerOf(match.file);
    if (owner || !match.resembles) return [wrong(match.file, owner)];
    return match.workedOn ? passedOver(release, match.file, spare) : [untouched(match.file.path)];
  });
  return [...findings, ...faults.map((message): Finding => ({ kind: "damaged", message }))];
}
