/** The id of a cell's row, for the findings that link to it. */
export const cellAnchor = (path: string, number: number): string =>
  `cell-${number}-${path.replace(/[^\p{L}\p{N}.-]/gu, (sign) => `_${sign.codePointAt(0)}`)}`;
