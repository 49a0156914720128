import { messageOf, UserError } from "@/lib/errors";

/** How points are written in a heading. Every pattern is global. */
export type Syntax = { left: RegExp; right: RegExp; word: RegExp; remove: RegExp[] };

export const USUAL_SYNTAX: Syntax = {
  left: /\(/g,
  right: /\)/g,
  word: /(?:pts?|points?|marks?)(?!\p{L})/giu,
  remove: [],
};

/** sum_pts's options. All but `ignoreCase` are regular expressions. */
export type SyntaxOptions = {
  prefix?: string;
  left?: string;
  right?: string;
  points?: string;
  remove?: string[];
  ignoreCase?: boolean;
};

const PYTHON_ONLY: Record<string, string> = { "\\A": "^", "\\Z": "$", "(?P<": "(?<" };

/** Takes a pattern as Python spells it, because that is what sum_pts's users have. */
export function compilePattern(flag: string, pattern: string, ignoreCase = false): RegExp {
  const body = pattern.replace(/^\(\?i\)/, "");
  const source = body.replace(/\\.|\(\?P</g, (token) => PYTHON_ONLY[token] ?? token);
  try {
    return new RegExp(source, ignoreCase || body !== pattern ? "gi" : "g");
  } catch (error) {
    const reason = messageOf(error).split(": ").at(-1)?.toLowerCase();
    throw new UserError(
      `${flag} '${pattern}' is not a regular expression: ${reason}. Put a backslash before a bracket that stands for itself.`,
    );
  }
}

const matchesNothing = (pattern: RegExp): boolean => "".search(pattern) === 0;

export function compileSyntax(options: SyntaxOptions): Syntax {
  const compile = (flag: string, pattern: string) =>
    compilePattern(flag, pattern, options.ignoreCase);
  function required(flag: string, pattern: string | undefined, usual: RegExp): RegExp {
    const compiled = pattern === undefined ? usual : compile(flag, pattern);
    if (matchesNothing(compiled)) {
      throw new UserError(`${flag} '${pattern}' must match at least one character.`);
    }
    return compiled;
  }
  const right =
    options.right === undefined ? USUAL_SYNTAX.right : compile("--right", options.right);
  return {
    left: required("--left", options.left, USUAL_SYNTAX.left),
    right: matchesNothing(right) ? new RegExp(`(?:${right.source})$`, right.flags) : right,
    word: required("--points", options.points, USUAL_SYNTAX.word),
    remove: (options.remove ?? []).map((pattern) => compile("--rm", pattern)),
  };
}
