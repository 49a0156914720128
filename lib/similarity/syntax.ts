import { tokenise } from "@/lib/notebook/python-tokens";

export type Lexeme = {
  kind: "name" | "number" | "string" | "operator" | "comment" | "newline";
  text: string;
  start: number;
};

const KINDS = ["newline", "comment", "string", "number", "name", "operator"] as const;

const HASHES = "#.*";
const SLASHES = String.raw`//.*|/\*[\s\S]*?(?:\*/|$)`;
const COMMENTS: [RegExp, string][] = [
  [/^(c|c\+\+\d*|c#|f#|go|groovy|java|(java|type)script|kotlin|rust|scala|swift)$/, SLASHES],
  [/^(sas|stata)$/, SLASHES],
  [/^(matlab|octave)$/, "[%#].*"],
  [/^(sql|sqlite|haskell|lua)$/, "--.*"],
  [/^(scheme|racket|clojure|common-lisp)$/, ";.*"],
];

/** A group for each of `KINDS`. A quote straight after a value is MATLAB's or Julia's transpose. */
function patternFor(language: string): RegExp {
  const [, comment = HASHES] = COMMENTS.find(([names]) => names.test(language)) ?? [];
  // In R a dot is part of a name, as in `is.na`.
  const name = String.raw`[\p{L}_][\p{L}\p{N}_${language === "r" ? "." : ""}]*`;
  const string = String.raw`"(?:[^"\\]|\\[\s\S])*"?|(?<![\w)\]'.])'(?:[^'\\\n]|\\.)*'?`;
  const number = String.raw`\.?\d[\w.]*`;
  const operator = String.raw`<<?-|%[\w>*/%]*%|\|>|::|&&|\|\||[-+*/<>=!]=|\S`;
  const groups = [String.raw`\n`, comment, string, number, name, operator];
  return new RegExp(groups.map((group) => `(${group})`).join("|"), "gu");
}

/** Python is split exactly, and any other language by what most of them have in common. */
export function* lexemesOf(source: string, language: string): Generator<Lexeme> {
  if (language === "python") return yield* tokenise(source);
  for (const match of source.matchAll(patternFor(language))) {
    const kind = KINDS.find((_, group) => match[group + 1] !== undefined) ?? "operator";
    yield { kind, text: match[0], start: match.index };
  }
}

const setOf = (words: string) => new Set(words.split(/\s+/));

export const PYTHON_KEYWORDS = setOf(
  `False None True and as assert async await break class continue def del elif else except finally
  for from global if import in is lambda nonlocal not or pass raise return try while with yield`,
);

export const OTHER_KEYWORDS = setOf(
  `FALSE Inf NA NULL TRUE and bool break by case catch char class const continue def define do double
  else elseif end false float fn for from func function group if in int join let long new next not
  null or order repeat return select struct switch then true try var void where while`,
);
