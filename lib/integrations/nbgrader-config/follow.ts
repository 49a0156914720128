import { bracketItems } from "@/lib/notebook/python-literals";
import type { Token } from "@/lib/notebook/python-tokens";
import {
  add,
  dictionaryOf,
  MAX_ITEMS,
  pathOf,
  readValue,
  splitAt,
  UNKNOWN,
  type Value,
} from "@/lib/notebook/python-values";
import { type Scope, Section } from "./scope";

const GETS_CONFIG = /^(\w+\.)*(get_config|Config)\(\)$/;

function assignedValue(tokens: Token[], scope: Scope): Value {
  const isConfig = tokens.length < 20 && GETS_CONFIG.test(tokens.map(({ text }) => text).join(""));
  if (isConfig) return scope.config;
  const items = splitAt(tokens, ",");
  return items.length === 1
    ? readValue(tokens, scope.lookUp)
    : items.filter((item) => item.length > 0).map((item) => readValue(item, scope.lookUp));
}

function extend(list: Value[], more: Value): void {
  const fits = Array.isArray(more) && list.length + more.length <= MAX_ITEMS;
  list.push(...(fits ? more : [UNKNOWN as Value]));
}

function followAssignment(parts: Token[][], scope: Scope, line: number): boolean {
  const expression = parts.at(-1) ?? [];
  const value = assignedValue(expression, scope);
  const paths = parts.slice(0, -1).map((target) => pathOf(target, scope.lookUp));
  // Code that cannot be read may change the configuration that it is given.
  const passesConfig =
    value === UNKNOWN &&
    expression.some(
      ({ text }, at) =>
        scope.variables.get(text) instanceof Section && expression[at + 1]?.text !== ".",
    );
  return paths.every((path) => path && scope.assign(path, value, line)) && !passesConfig;
}

function followAddition([target = [], more = []]: Token[][], scope: Scope, line: number): boolean {
  const path = pathOf(target, scope.lookUp);
  if (!path) return false;
  const old = scope.open(path, "list", line);
  const value = assignedValue(more, scope);
  if (!Array.isArray(old)) return scope.assign(path, add(old, value), line);
  extend(old, value);
  return true;
}

function followCall(tokens: Token[], scope: Scope, line: number): boolean {
  const open = tokens.findIndex(({ text, depth }) => text === "(" && depth === 0);
  const path = open > 0 ? pathOf(tokens.slice(0, open), scope.lookUp) : undefined;
  const method = path?.pop() ?? "";
  if (!path?.length || !/^(append|extend|remove|update)$/.test(method)) return false;
  const { items, close } = bracketItems(tokens, open);
  if (close !== tokens.length - 1) return false;
  const target = scope.open(path, method === "update" ? "dictionary" : "list", line);
  if (method === "update") {
    const entries = dictionaryOf(items, scope.lookUp);
    if (!(entries instanceof Map)) return false;
    return [...entries].every(([key, value]) => scope.assign([...path, key], value, line));
  }
  const value = readValue(items[0] ?? [], scope.lookUp);
  if (!Array.isArray(target) || items.length !== 1) return false;
  if (method !== "remove") extend(target, method === "append" ? [value] : value);
  else if (target.includes(value) && value !== UNKNOWN) target.splice(target.indexOf(value), 1);
  else return false;
  return true;
}

/** Does to `scope` what a simple statement would do, and says whether it could. */
export function follow(tokens: Token[], scope: Scope, line: number): boolean {
  const [first] = tokens;
  if (tokens.some(({ unclosed }) => unclosed)) return false;
  if (first && /^(import|from|pass)$/.test(first.text)) {
    for (const { text } of tokens) if (text !== "c") scope.variables.delete(text);
    return true;
  }
  const assignment = splitAt(tokens, "=");
  if (assignment.length > 1) return followAssignment(assignment, scope, line);
  const addition = splitAt(tokens, "+=");
  if (addition.length === 2) return followAddition(addition, scope, line);
  return followCall(tokens, scope, line);
}
