/** The body of one function, and the automatic marks that it earns. */
export type CodeAnswer = {
  /** Absent when the student left the stub alone. */
  code?: string;
  earns: number;
  /** What a marker would say about its mistake. */
  advice?: string;
};

/** An answer to a manual question, with its marking. */
export type MarkedAnswer = {
  /** Absent when the student left the stub alone. */
  text?: string;
  points: number;
  comment: string;
  /** The rubric items that give those points, where the question has a rubric. */
  itemIds?: string[];
};

/** Python, indented by six spaces in these files. */
export const python = (parts: TemplateStringsArray): string =>
  String.raw(parts).replace(/^ {6}/gm, "").trim();

/** Markdown that keeps its backslashes. Lines are joined; a blank line starts a paragraph. */
export const prose = (parts: TemplateStringsArray): string =>
  String.raw(parts)
    .split("\n\n")
    .map((paragraph) => paragraph.trim().replace(/\n */g, " "))
    .join("\n\n");
