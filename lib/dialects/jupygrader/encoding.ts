import { isBlank, statements } from "@/lib/notebook/python-lines";
import { decodeText, unixNewlines } from "@/lib/text/decode";
import { storable } from "@/lib/text/words";
import { isObfuscated, splitHeader } from "./header";
import { asHidden, HIDDEN, replaceRegions } from "./regions";

const IMPORT = "import base64 as _b64";
const EVALUATION = "eval(compile(_64, '<string>', 'exec'))";
const WARNING = "# DO NOT CHANGE THE CODE IN THIS CELL";
const WIDTH = 100;

/** Heads a cell of our releases from which hidden tests were taken. */
export const NOTICE = "# More checks are added to this cell when your work is graded.";

const BANNERS = [
  /^# \S{1,3} This cell contains hidden tests that\n# will only run .*\n# You will not .*\n# when running .*\n?/m,
  new RegExp(`^${NOTICE}\\n?`, "m"),
];

/** The string may have been broken anywhere by backslashes, or put on its own line by a formatter. */
const BLOCK =
  /^(?:import base64 as _b64\n{1,3})?_64 = _b64\.b64decode\(\s{0,20}b?["']([\w+/=\\\n]*)["'][\s\\]{0,20}\)[\s\\]{0,20}(?:eval|exec)\(compile\(_64, ["']<string>["'], ["']exec["']\)\)/gm;
/** A payload's first line, even commented out. The second form starts every hidden one. */
const PAYLOAD = /^(# ?){0,9}_64 = _b64\.b64decode\(|CmlmICdpc19qdXB5Z3JhZGVyX2Vudic/m;
const GUARD = /^if ["']is_(?:jupy|lambda)grader_env["'] in globals\(\):$/;

function decode(payload: string): string | undefined {
  const joined = payload.replaceAll("\\\n", "");
  const bytes = Buffer.from(joined, "base64");
  // The older generator, in a browser, wrote Latin-1.
  const text = unixNewlines(storable(decodeText(bytes).text));
  return bytes.toString("base64") === joined ? text : undefined;
}

/** Exactly undoes an indent of four spaces, which was also put inside multi-line strings. */
export const unindent = (lines: string[]): string =>
  lines.map((line) => line.replace(/^ {4}/, "")).join("\n");

/** Each block that runs only while grading becomes the hidden region that it was made from. */
function withoutGuards(code: string): string {
  const lines = code.split("\n");
  const pieces: string[] = [];
  let at = 0;
  for (const { first, last, lines: inner } of statements(code)) {
    const hasElse = inner.slice(1).some(({ indent }) => indent === 0);
    if (!GUARD.test(lines[first] ?? "") || hasElse) continue;
    let end = last + 1;
    while (/^(\s|$)/.test(lines[end] ?? "end")) end++;
    const body = unindent(lines.slice(first + 1, end)).trimEnd();
    pieces.push(...lines.slice(at, first), body.includes(HIDDEN.begin) ? body : asHidden(body));
    at = end;
  }
  return [...pieces, ...lines.slice(at)].join("\n").replace(/^\n+/, "").trimEnd();
}

const withoutBanners = (code: string): string =>
  BANNERS.reduce((text, banner) => text.replace(banner, ""), code);

/** A released cell as its author wrote it, as far as it can be told. Nothing is run to read it. */
export function decoded(code: string): string {
  const text = withoutBanners(code);
  const blocks = [...text.matchAll(BLOCK)].flatMap(({ 0: whole, 1: payload = "", index }) => {
    const clear = decode(payload);
    return clear === undefined ? [] : { from: index, to: index + whole.length, clear };
  });
  if (blocks.length === 0) return text;
  const obfuscated = isObfuscated(text);
  const revealed = replaceRegions(text, blocks, ({ clear }) => {
    const body = withoutGuards(clear);
    return obfuscated || body.includes(HIDDEN.begin) ? body : asHidden(body);
  });
  return obfuscated ? revealed.replace(`${WARNING}\n`, "") : revealed;
}

export const hasPayload = (code: string): boolean => PAYLOAD.test(code);

/** A student's cell less whatever is left in it of an encoded block, which is never theirs. */
export function withoutPayloads(code: string): string {
  if (!hasPayload(code)) return withoutBanners(code);
  let isPayload = false;
  const kept = withoutBanners(code)
    .replace(BLOCK, "")
    .split("\n")
    .filter((line) => {
      const drops =
        isPayload || PAYLOAD.test(line) || line.includes("compile(_64") || line.endsWith(IMPORT);
      isPayload = drops && /[\\(]$/.test(line.trimEnd());
      return !drops;
    });
  return kept.join("\n").trimEnd();
}

/** The cell's variables left readable, and the rest of it in base64. */
export function obfuscate(code: string): string {
  const { header, body } = splitHeader(code);
  if (isBlank(body)) return code;
  const statement = `_64 = _b64.b64decode('${Buffer.from(body).toString("base64")}')`;
  const lines = statement.match(new RegExp(`.{1,${WIDTH}}`, "g")) ?? [];
  return [WARNING, header, "", IMPORT, lines.join("\\\n"), EVALUATION].join("\n");
}
