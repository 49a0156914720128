/** A file with its path inside an assignment or submission, `/`-separated. */
export type NamedBytes = { path: string; bytes: Uint8Array };

/** Values by MIME type. Binary types are base64; JSON types are serialised. */
export type MimeBundle = Record<string, string>;

export type Output =
  | { type: "stream"; name: "stdout" | "stderr"; text: string }
  | { type: "display" | "result"; data: MimeBundle }
  | { type: "error"; name: string; message: string; traceback: string[] };

export type Cell = {
  /** Unique in its notebook, and the same each time the same file is read. */
  id: string;
  /** Every marimo cell is code: its prose is the output of `mo.md`. */
  type: "code" | "markdown" | "raw";
  /** With `\n` line ends. */
  source: string;
  /** Jupyter's cell metadata, or a marimo cell's options. */
  metadata: Record<string, unknown>;
  attachments?: Record<string, MimeBundle>;
};

export type NotebookFormat = "ipynb" | "marimo" | "quiz";

/** A notebook as saved, less its outputs, which are never trusted. */
export type Notebook = {
  format: NotebookFormat;
  cells: Cell[];
  /** Jupyter's notebook metadata, or what surrounds the cells of a marimo file. */
  metadata: Record<string, unknown>;
};
