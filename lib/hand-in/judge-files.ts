import { type NamedNotebook, recogniseNotebooks, releasesLike } from "@/lib/dialects/recognise";
import { readSubmittedNotebooks } from "@/lib/dialects/submission";
import type { NamedBytes } from "@/lib/notebook/types";
import { baseName } from "@/lib/text/paths";

export type Finding =
  | { kind: "unreadable" | "damaged" | "missing" | "untouched"; message: string }
  /** `belongsTo` is the assignment whose notebook it is, where that is known. */
  | { kind: "wrong_notebook"; path: string; belongsTo?: string };

export type Released = NamedNotebook & { assignmentId: string };

const KINDS = { ipynb: "Jupyter notebook", marimo: "marimo notebook", quiz: "quiz" };

export const untouched = (path: string) => ({
  kind: "untouched" as const,
  message: `${baseName(path)} is as you downloaded it, with none of your work. Did you save it?`,
});

function noNotebook(wanted: NamedNotebook[], files: NamedBytes[]): string {
  const kind = KINDS[wanted[0]?.notebook.format ?? "ipynb"];
  const names = files.slice(0, 5).map(({ path }) => path);
  return `There is no ${kind} here${names.length > 0 ? `, only ${names.join(", ")}` : ""}.`;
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
  const findings = wanted.flatMap(({ path }): Finding[] => {
    const match = found.get(path);
    if (!match) return [{ kind: "missing", message: `${path} is not among these files.` }];
    const owner = ownerOf(match.file);
    if (owner || !match.resembles) return [wrong(match.file, owner)];
    return match.workedOn ? [] : [untouched(match.file.path)];
  });
  return [...findings, ...faults.map((message): Finding => ({ kind: "damaged", message }))];
}
