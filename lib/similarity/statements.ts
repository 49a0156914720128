import { PYTHON_BUILTINS } from "@/lib/execution/python-builtins";
import { type Lexeme, lexemesOf, OTHER_KEYWORDS, PYTHON_KEYWORDS } from "./syntax";

/** `symbol` is what is left of a token after disguise. It is null for a name that could be changed. */
export type Term = Lexeme & { symbol: string | null };

const OPENS_BLOCK = /^(if|elif|else|for|while|def|class|try|except|finally|with|async)$/;
const GOES_ON = /^([-+*/,=&|]|<-|&&|\|\||\|>|%.*%)$/;

/** The same statements however they are spread over lines, without comments or trailing commas. */
function split(source: string, language: string): Lexeme[][] {
  const isPython = language === "python";
  const statements: Lexeme[][] = [];
  const open: string[] = [];
  let current: Lexeme[] = [];
  function end(): void {
    if (current.length > 0) statements.push(current);
    current = [];
  }
  for (const lexeme of lexemesOf(source, language)) {
    const { kind, text } = lexeme;
    if (kind === "comment") continue;
    const sign = kind === "operator" ? text : "";
    if (/^[([{]$/.test(sign)) open.push(sign);
    if (/^[)\]}]$/.test(sign)) {
      open.pop();
      if (current.at(-1)?.text === ",") current.pop();
    }
    const isOutside = open.length === 0 || (!isPython && open.at(-1) === "{");
    if (kind === "newline") {
      if (isOutside && (isPython || !GOES_ON.test(current.at(-1)?.text ?? ""))) end();
    } else if ((sign === ";" && isOutside) || (!isPython && (sign === "{" || sign === "}"))) {
      end();
    } else {
      current.push(lexeme);
      if (isPython && isOutside && sign === ":" && OPENS_BLOCK.test(current[0]?.text ?? "")) end();
    }
  }
  end();
  return statements;
}

/** An indented string on its own is a docstring, which is a comment by another name. */
const isDocstring = ([first, second]: Lexeme[], source: string): boolean =>
  first?.kind === "string" && !second && /[ \t]/.test(source.charAt(first.start - 1));

/** The functions that a cell defines, in a language whose own functions we have no list of. */
const definedIn = (statement: Lexeme[]): string[] =>
  statement.flatMap(({ text }, at) => {
    const isAssigned = at === 0 && /^(<-|=)$/.test(statement[1]?.text ?? "");
    const isDeclared = /^(function|def|fn|func|void|int|double)$/.test(
      statement[at - 1]?.text ?? "",
    );
    return isAssigned || isDeclared ? text : [];
  });

/** Reads any one of `cells`, which may call each other's functions. */
export function statementReader(cells: string[], language: string) {
  const isPython = language === "python";
  const keywords = isPython ? PYTHON_KEYWORDS : OTHER_KEYWORDS;
  const own = new Set(
    isPython ? [] : cells.flatMap((source) => split(source, language).flatMap(definedIn)),
  );
  const isLibrary = (name: string) => (isPython ? PYTHON_BUILTINS.has(name) : !own.has(name));
  const isPlainName = (lexeme?: Lexeme) => lexeme?.kind === "name" && !keywords.has(lexeme.text);

  function symbolOf({ kind, text }: Lexeme, at: number, statement: Lexeme[]): string | null {
    if (kind === "string") return '"';
    if (kind === "number") return Number.isNaN(Number(text)) ? text : String(Number(text));
    if (kind !== "name") return text === "<-" ? "=" : text;
    const [before, after] = [statement[at - 1], statement[at + 1]];
    if (keywords.has(text)) return text;
    if (before?.text === "." && statement[at - 2]?.text !== "self") return text;
    if (after?.text === "(" && isLibrary(text)) return text;
    // Three names in a row are words, and all sentences would be alike without them.
    return isPlainName(before) && isPlainName(statement[at - 2]) ? text : null;
  }

  return (source: string): Term[][] =>
    split(source, language)
      .filter((statement) => !isDocstring(statement, source))
      .map((statement) =>
        statement.map((lexeme, at) => {
          const { kind, text, start } = lexeme;
          return { kind, text, start, symbol: symbolOf(lexeme, at, statement) };
        }),
      );
}
