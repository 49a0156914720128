export const ARTEFACT_KINDS = ["notebook", "html", "json", "summary", "code"] as const;

export type ArtefactKind = (typeof ARTEFACT_KINDS)[number];

const CODE_ENDINGS = new Map(
  Object.entries({ python: "py", markdown: "py", r: "R", julia: "jl", octave: "m", matlab: "m" }),
);

/** jupygrader's names. */
export function fileNamesOf(stem: string, language: string): Record<ArtefactKind, string> {
  const ending = CODE_ENDINGS.get(language.toLowerCase().replace(/^i?python\d?$/, "python"));
  return {
    notebook: `${stem}-graded.ipynb`,
    html: `${stem}-graded.html`,
    json: `${stem}-graded-result.json`,
    summary: `${stem}-graded-result-summary.txt`,
    code: `${stem}_user_code.${ending ?? "txt"}`,
  };
}
