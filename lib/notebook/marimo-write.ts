import { layoutOf } from "./marimo-cell";
import { logicalLines } from "./python-lines";
import { isBalanced } from "./python-tokens";
import type { Cell } from "./types";

const indent = (code: string): string =>
  code
    .split("\n")
    .map((line) => (line === "" ? line : `    ${line}`))
    .join("\n");

function pythonLiteral(value: unknown): string | undefined {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (value === null) return "None";
  return typeof value === "string" || typeof value === "number" ? JSON.stringify(value) : undefined;
}

const keywords = (options: Record<string, unknown>): string[] =>
  Object.entries(options).flatMap(([name, value]) => {
    const literal = pythonLiteral(value);
    return literal === undefined ? [] : [`${name}=${literal}`];
  });

function unparsable(cell: Cell, name: string): string {
  const code = cell.source.replace(/[\\"]/g, "\\$&");
  const named = name === "_" ? {} : { name };
  const items = [`"""\n${code}\n"""`, ...keywords({ ...cell.metadata, ...named })];
  return `app._unparsable_cell(\n${indent(items.join(",\n"))},\n)`;
}

/** One cell as marimo spells it, with no line end after it. */
export function writeCell(cell: Cell): string {
  const layout = layoutOf(cell);
  if (layout.form === "unparsable" || !isBalanced(cell.source)) {
    return unparsable(cell, layout.name);
  }
  const options = keywords(cell.metadata).join(", ");
  const opening = `app.${layout.form}${options && `(${options})`}`;
  const prefix = layout.async ? "async " : "";
  if (layout.form === "setup") {
    const padding = logicalLines(cell.source).length === 0 ? "\npass" : "";
    return `${prefix}with ${opening}:\n${indent(cell.source + padding)}`;
  }
  if (layout.form !== "cell") return `@${opening}\n${cell.source}`;
  const signature = `${prefix}def ${layout.name}(${layout.parameters.join(", ")}):`;
  return [`@${opening}`, signature, indent(cell.source), `    ${layout.returns}`]
    .filter((part) => part !== "")
    .join("\n");
}
