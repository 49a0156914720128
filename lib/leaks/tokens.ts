/** Words, numbers and the signs that carry meaning: spacing, quoting and commenting out do not. */
const TOKEN = /\d+\.\d+|[\p{L}\p{N}_]+|[-+*/<>=!&|^~@()[\]{}]/gu;
const LINE_COMMENT = /^[ \t]*(?:\/\/|--(?= )|>+)/gm;

export const tokensOf = (text: string): string[] =>
  text
    .replace(/\\[nt]|\*\*/g, " ")
    .replace(LINE_COMMENT, "")
    .toLowerCase()
    .match(TOKEN) ?? [];
