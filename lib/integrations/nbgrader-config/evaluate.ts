import { CONFIG_FILE } from "@/lib/dialects/nbgrader/settings";
import { UserError } from "@/lib/errors";
import { type Span, statements } from "@/lib/notebook/python-lines";
import type { Token } from "@/lib/notebook/python-tokens";
import { readValue, splitAt, UNKNOWN, type Value } from "@/lib/notebook/python-values";
import { follow } from "./follow";
import { Scope, Section } from "./scope";

/** `value` is, or holds, `UNKNOWN` where only running the file would tell. */
export type Option = { name: string; line: number; value: Value; perhaps?: Value };

/** A statement, and the options that it sets. If it was passed over, those that it may set. */
export type Step = { line: number; tokens: Token[]; options: string[]; isSkipped: boolean };

const MAX_TOKENS = 20_000;
const BLOCK = /^(if|for|while|with|try|def|class|async|@)$/;
const BINDS_NEXT = /^(as|for|def|class|del|import|global)$/;
const BINDS_PREVIOUS = /^([-+*/%|&:]?=|,|in)$/;

/** The names in `a.b.c`, from the one at `start`. */
function dottedAt(tokens: Token[], start: number): string[] {
  const path: string[] = [];
  for (let at = start; tokens[at]?.kind === "name" && path.length < 10; at += 2) {
    path.push(tokens[at]?.text ?? "");
    if (tokens[at + 1]?.text !== ".") break;
  }
  return path;
}

/** Forgets whatever a line that was passed over may change. */
function forget({ tokens, first }: Span, scope: Scope): void {
  tokens.forEach(({ kind, text }, at) => {
    const [before = "", after = ""] = [tokens[at - 1]?.text, tokens[at + 1]?.text];
    if (kind !== "name" || before === ".") return;
    const path = dottedAt(tokens, at);
    const option = scope.optionIn(path);
    const variable = scope.variables.get(text);
    if (option?.section.name && !/^(update|merge)$/.test(option.key)) {
      const { section, key } = option;
      const isPlain = at === 0 && tokens[2 * path.length - 1]?.text === "=";
      const perhaps = isPlain ? readValue(tokens.slice(2 * path.length), scope.lookUp) : undefined;
      section.set(key, UNKNOWN);
      scope.note({ line: first + 1, section, key, perhaps });
      return;
    }
    if (variable instanceof Section) return;
    // An option may hold the same list or dictionary.
    if (Array.isArray(variable)) variable.push(UNKNOWN);
    if (variable instanceof Map) variable.set("", UNKNOWN);
    if (BINDS_NEXT.test(before) || BINDS_PREVIOUS.test(after)) scope.variables.set(text, UNKNOWN);
  });
}

/** Reads a configuration from top to bottom without running it. `defaults` are those of lists. */
export function evaluate(code: string, defaults: Record<string, string[]>) {
  const scope = new Scope(defaults);
  const steps: Step[] = [];
  function record(line: number, tokens: Token[], passedOver?: Span[]): void {
    for (const span of passedOver ?? []) forget(span, scope);
    steps.push({ line, tokens, options: scope.touched.splice(0), isSkipped: Boolean(passedOver) });
  }
  const all = statements(code);
  if (all.reduce((sum, { tokens }) => sum + tokens.length, 0) > MAX_TOKENS) {
    throw new UserError(
      `${CONFIG_FILE} holds more than ${MAX_TOKENS} words and signs.`,
      "too_large",
    );
  }
  for (const statement of all) {
    const line = statement.first + 1;
    if (statement.lines.length > 1 || BLOCK.test(statement.tokens[0]?.text ?? "")) {
      record(line, statement.tokens, statement.lines);
      continue;
    }
    for (const tokens of splitAt(statement.tokens, ";")) {
      if (tokens.every(({ kind, unclosed }) => kind === "string" && !unclosed)) continue;
      record(line, tokens, follow(tokens, scope, line) ? undefined : [{ ...statement, tokens }]);
    }
  }
  const options = [...scope.settings].map(([name, { line, section, key, perhaps }]): Option => {
    const value = section.get(key);
    return { name, line, value: value === undefined ? UNKNOWN : value, perhaps };
  });
  return { options, steps };
}
