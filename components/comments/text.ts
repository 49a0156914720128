/** Whether rendering could change how a text looks. Most comments are plain, and need no request. */
export const hasMarkup = (text: string): boolean =>
  /[$*_`[<\\|~@]|&#?\w+;|:?\/\/|^(?: {4}|\t)|^ *(?:[-+=#>]|\d+[.)] )/m.test(text);

/** Puts `piece` in place of the selection, apart from the words on either side. */
export function insertAt(text: string, [start, end]: [number, number], piece: string) {
  const [before, after] = [text.slice(0, start), text.slice(end)];
  const head = `${before}${/\S$/.test(before) ? " " : ""}${piece}`;
  return { text: `${head}${/^\S/.test(after) ? " " : ""}${after}`, caret: head.length };
}
