import { isRecord } from "@/lib/notebook/is-record";
import { escapeHtml, placeholder, scrollBox } from "./escape";
import type { Inner } from "./html-tree";
import { asList, asText, parseJson } from "./json";
import { renderPythonValue, renderTagged } from "./json-value";

const MAX_ROWS = 200;
const MAX_COLUMNS = 60;
const MAX_DECIMALS = 6;

/** As many decimals as the column's longest number needs, so that their points line up. */
const decimalsOf = (values: unknown[]) =>
  Math.max(
    0,
    ...values
      .filter((value) => typeof value === "number")
      .map((value) => String(Number(value.toFixed(MAX_DECIMALS))).split(".")[1]?.length ?? 0),
  );

function renderDatum(value: unknown, decimals: number, inner: Inner): string {
  if (typeof value === "number") {
    const isTiny = value !== 0 && Math.abs(value) < 1e-4;
    return isTiny ? value.toExponential(3) : value.toFixed(Math.min(decimals, MAX_DECIMALS));
  }
  if (isRecord(value) && typeof value.mimetype === "string") {
    return renderTagged(`${value.mimetype}:${asText(value.data)}`, inner) ?? "";
  }
  if (typeof value !== "string") return value === undefined ? "" : renderPythonValue(value, inner);
  return escapeHtml(value.replace(/^text\/plain\+float:/, ""));
}

/** Fields arrive as `[name, type]` pairs. */
const fieldNames = (fields: unknown) => asList(fields).map((field) => asText(asList(field)[0]));

/** The first page of a table, which is all that marimo puts in its output. */
export function renderMarimoTable(data: (name: string) => unknown, inner: Inner): string {
  const given = data("data");
  const rows = asList(typeof given === "string" ? parseJson(given) : given)
    .slice(0, MAX_ROWS)
    .filter(isRecord);
  const index = new Set(fieldNames(data("row-headers")));
  const fields = fieldNames(data("field-types"));
  const named = fields.length ? fields : Object.keys(rows[0] ?? {});
  const all = [...new Set([...index, ...named])];
  const columns = all.slice(0, MAX_COLUMNS);
  if (!columns.length) return placeholder("Empty table");
  if (!inner.afford((rows.length + 1) * columns.length)) {
    return placeholder("Table too large to show");
  }
  const head = columns.map((name) =>
    !name || (index.has(name) && /^Index\d+$/.test(name))
      ? "<td></td>"
      : `<th scope="col">${escapeHtml(name)}</th>`,
  );
  const decimals = columns.map((name) => decimalsOf(rows.map((row) => row[name])));
  const body = rows.map((row) => {
    const cells = columns.map((name, column) => {
      const value = Object.hasOwn(row, name) ? row[name] : undefined;
      const html = renderDatum(value, decimals[column] ?? 0, inner);
      return index.has(name) && html ? `<th scope="row">${html}</th>` : `<td>${html}</td>`;
    });
    return `<tr>${cells.join("")}</tr>`;
  });
  const counts = [
    [rows.length, Number(asText(data("total-rows"))), "rows"] as const,
    [
      columns.length,
      Math.max(all.length, Number(asText(data("total-columns")))),
      "columns",
    ] as const,
  ].flatMap(([shown, total, unit]) => (total > shown ? [`${shown} of ${total} ${unit}`] : []));
  const table = `<table class="nb-data"><thead><tr>${head.join("")}</tr></thead><tbody>${body.join("")}</tbody></table>`;
  const caption = counts.length ? `<div class="nb-caption">First ${counts.join(", ")}</div>` : "";
  return scrollBox("Table", table) + caption;
}
