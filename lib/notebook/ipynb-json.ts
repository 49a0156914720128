import { UserError } from "@/lib/errors";

const MAX_DEPTH = 200;

const OTHER_FILES: [RegExp, string][] = [
  [/^$/, "it is empty. Save the notebook and upload it again."],
  [/^</, "it is a web page. Download the notebook itself, as .ipynb, instead of saving the page."],
  [/^%PDF/, "it is a PDF. Download the notebook as .ipynb."],
  [/^PK\p{Cc}/u, "it is a zip file. Upload it with a name that ends in .zip."],
  [
    /^version https:\/\/git-lfs/,
    "it is a Git LFS pointer. Run `git lfs pull` to get the notebook.",
  ],
  [
    /^[^{]/,
    "it is not in Jupyter's format. Renaming a file does not convert it: save it as .ipynb.",
  ],
];

export const notANotebook = (fileName: string, reason: string, cause?: unknown): UserError =>
  new UserError(`${fileName} is not a readable notebook: ${reason}`, "invalid", { cause });

/** The offset of the closing quote. */
export function endOfString(text: string, opening: number): number {
  let at = opening + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at;
}

/** Measures the nesting, and turns the NaN and Infinity that Python's JSON allows into null. */
function scan(text: string): { json: string; deepest: number; unclosed: boolean } {
  const tokens = /["{}[\]]|NaN|-?Infinity/g;
  const parts: string[] = [];
  let [depth, deepest, copied] = [0, 0, 0];
  for (let token = tokens.exec(text); token && deepest <= MAX_DEPTH; token = tokens.exec(text)) {
    if (token[0] === '"') tokens.lastIndex = endOfString(text, token.index) + 1;
    else if ("{[".includes(token[0])) deepest = Math.max(deepest, ++depth);
    else if ("}]".includes(token[0])) depth--;
    else {
      parts.push(text.slice(copied, token.index), "null");
      copied = tokens.lastIndex;
    }
  }
  return { json: parts.join("") + text.slice(copied), deepest, unclosed: depth > 0 };
}

/** The JSON of a notebook file, or a refusal that says what the file is instead. */
export function parseNotebookJson(saved: string, fileName: string): unknown {
  const text = saved.replaceAll("\0", "").trim();
  if (/^<{7} /m.test(text) && /^>{7} /m.test(text)) {
    throw notANotebook(fileName, "it holds git conflict markers. Resolve the merge and save it.");
  }
  const other = OTHER_FILES.find(([opening]) => opening.test(text));
  if (other) throw notANotebook(fileName, other[1]);
  const { json, deepest, unclosed } = scan(text);
  if (deepest > MAX_DEPTH) {
    throw notANotebook(fileName, `its data is nested more than ${MAX_DEPTH} levels deep.`);
  }
  try {
    return JSON.parse(json);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // The parser's own message can quote the file, which may be a source with solutions.
    const line = /\(line (\d+)/.exec(error.message)?.[1];
    const reason = unclosed
      ? "it stops part-way, as after an interrupted save or download. Upload a complete copy."
      : `its JSON is damaged${line ? ` at line ${line}` : ""}. Upload a copy that Jupyter opens.`;
    throw notANotebook(fileName, reason, error);
  }
}
