const DEFINITION =
  /^(?:([\p{L}.][\p{L}\p{N}._]*)|[`"']([^`"'\n]{1,100})[`"']) *(?:<-|=)\s*(?:function|\\) *\(/gmu;

/** The names to which R code's unindented lines assign a function. */
export const rFunctionsIn = (source: string): string[] =>
  [...source.matchAll(DEFINITION)].map(([, plain, quoted]) => plain ?? quoted ?? "");
