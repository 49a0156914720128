const RUN = /[A-Za-z\d+/_-]+/g;
const SHORTEST = 16;
const SHORTEST_WRAPPED_LINE = 40;
/** A line break, with the quotes, comment sign or plus that may surround it. */
const WRAP = /^(?:[\s"'#,\\]|\\n){1,60}$/;
const NOT_TEXT = /[^\P{Cc}\t\n\r]|\uFFFD/u;

const decode = (run: string): string => Buffer.from(run, "base64").toString();

/** The text at the start of a run. A word after a wrapped one gets joined to it, and is cut off. */
function textIn(run: string): string | undefined {
  // Pictures are most of a notebook's bytes, and their first few give them away.
  if (NOT_TEXT.test(decode(run.slice(0, SHORTEST)).slice(0, -2))) return undefined;
  const text = decode(run);
  const end = text.search(NOT_TEXT);
  return end < 0 ? text : text.slice(0, end);
}

/** The texts that are written in base64 somewhere in this one, on one line or several. */
export function decodedParts(written: string): string[] {
  const text = written.replaceAll("\\\n", "").replaceAll("\\n", "\n");
  const runs: string[][] = [];
  let [end, isWrapped] = [0, false];
  for (const { 0: run, index } of text.matchAll(RUN)) {
    const continues: boolean = isWrapped && WRAP.test(text.slice(end, index));
    if (continues) runs.at(-1)?.push(run);
    else if (run.length >= SHORTEST) runs.push([run]);
    end = index + run.length;
    isWrapped = run.length >= SHORTEST_WRAPPED_LINE;
  }
  return runs.flatMap((lines) => textIn(lines.join("")) ?? []);
}
