// Macros are expanded here because KaTeX limits how often they expand, but not how large they grow.

export type Macros = Map<string, { parameters: number; body: string }>;

const MAX_MACROS = 300;
const MAX_EXPANSIONS = 300;

const DEFINITION =
  /\\(?:(?:new|renew|provide)command|(DeclareMathOperator)|g?def)(\*?) ?\{? ?(\\[a-zA-Z]+) ?\}? ?(?:\[(\d)\]|((?:#\d){1,9}))? ?(?=\{)/g;

/** The braced group or the single token at `from`. */
function readArgument(tex: string, from: number): { text: string; end: number } {
  const token = /\s*(\\[a-zA-Z]+|\\?.|$)/sy;
  token.lastIndex = from;
  const first = token.exec(tex)?.[1] ?? "";
  const start = Math.max(from, token.lastIndex);
  if (first !== "{") return { text: first, end: start };
  let depth = 1;
  for (let at = start; at < tex.length; at++) {
    if (tex[at] === "\\") at++;
    else if (tex[at] === "{") depth++;
    else if (tex[at] === "}" && --depth === 0) return { text: tex.slice(start, at), end: at + 1 };
  }
  return { text: tex.slice(start), end: tex.length };
}

/** Moves a formula's definitions into `macros`, and returns the rest of it. */
export function takeDefinitions(tex: string, macros: Macros): string {
  const definition = new RegExp(DEFINITION);
  let rest = "";
  let at = 0;
  for (let match = definition.exec(tex); match; match = definition.exec(tex)) {
    const [, operator, star, name = "", count, hashes = ""] = match;
    const { text, end } = readArgument(tex, definition.lastIndex);
    const body = operator ? `\\operatorname${star}{${text}}` : text;
    const parameters = count ? Number(count) : hashes.length / 2;
    if (macros.size < MAX_MACROS) macros.set(name, { parameters, body });
    rest += tex.slice(at, match.index);
    at = end;
    definition.lastIndex = end;
  }
  return rest + tex.slice(at);
}

/** Undefined when the formula grows past `limit` characters or never stops expanding. */
export function expandMacros(source: string, macros: Macros, limit: number): string | undefined {
  const command = /\\(?:[a-zA-Z]+|.)/gs;
  let tex = source;
  let expansions = 0;
  for (let match = command.exec(tex); match; match = command.exec(tex)) {
    const macro = macros.get(match[0]);
    if (!macro) continue;
    if (++expansions > MAX_EXPANSIONS || macro.body.length > limit) return undefined;
    let end = command.lastIndex;
    const values = Array.from({ length: macro.parameters }, () => {
      const argument = readArgument(tex, end);
      end = argument.end;
      return argument.text;
    });
    const parts = macro.body
      .split(/#(\d)/)
      .map((part, index) => (index % 2 ? (values[Number(part) - 1] ?? "") : part));
    const size = parts.reduce((sum, part) => sum + part.length + 1, 0);
    if (tex.length + size > limit) return undefined;
    tex = [tex.slice(0, match.index), ...parts, tex.slice(end)].reduce(joinTokens);
    command.lastIndex = match.index;
  }
  return tex;
}

/** A command's name must not run into the letter after it. */
const joinTokens = (left: string, right: string) =>
  /^[a-zA-Z]/.test(right) && /\\[a-zA-Z]+$/.test(left.slice(-30))
    ? `${left} ${right}`
    : left + right;
