import { type Layout, layoutOf } from "./marimo-cell";
import { statements } from "./python-lines";
import { definedNames, isDefinition, mentionedNames } from "./python-names";
import { awaits, globalNames } from "./python-reads";
import type { Cell } from "./types";

export const returnedNames = ({ returns }: Layout): string[] =>
  [...mentionedNames(returns)].filter((name) => name !== "return");

function formFor(code: string, { form }: Layout): Layout["form"] {
  if (form === "unparsable") return "cell";
  if (form === "cell" || form === "setup") return form;
  const [first, ...more] = statements(code);
  if (!first || more.length > 0 || !isDefinition(first)) return "cell";
  const isClass = first.lines.some(({ indent, tokens }) => !indent && tokens[0]?.text === "class");
  return isClass ? "class_definition" : "function";
}

const returnLine = (names: string[]): string =>
  names.length === 1 ? `return (${names[0]},)` : `return ${names.join(", ")}`.trim();

const isSame = (a: string[], b: string[]): boolean =>
  a.length === b.length && new Set(a).isSubsetOf(new Set(b));

/**
 * How marimo would spell a cell that holds this code: it takes the names that it needs from other
 * cells, and returns those that they need. What is still right stays as it was written.
 */
export function layoutFor(code: string, cell: Cell, others: Cell[]): Layout {
  const old = layoutOf(cell);
  const [defined, used] = [definedNames(code), globalNames(code)];
  // The names of the setup cell and of top-level functions are the module's own.
  const passed = others.filter((other) => layoutOf(other).form === "cell");
  const offered = new Set(passed.flatMap(({ source }) => [...definedNames(source)]));
  const needed = new Set(others.flatMap(({ source }) => [...globalNames(source)]));
  const [wasUsed, wasDefined] = [globalNames(cell.source), definedNames(cell.source)];

  const kept = old.parameters.filter((name) => used.has(name) || !wasUsed.has(name));
  const parameters = [...new Set([...kept, ...used.intersection(offered)])]
    .filter((name) => !defined.has(name))
    .sort();
  const still = returnedNames(old).filter((name) => defined.has(name) || !wasDefined.has(name));
  const returned = [...new Set([...still, ...defined.intersection(needed)])].sort();
  const form = formFor(code, old);
  return {
    form,
    name: form === "cell" && old.form !== "cell" && old.form !== "unparsable" ? "_" : old.name,
    async: awaits(code),
    parameters: isSame(parameters, old.parameters) ? old.parameters : parameters,
    returns: isSame(returned, returnedNames(old)) ? old.returns : returnLine(returned),
  };
}
