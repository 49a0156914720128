import { isRecord } from "@/lib/notebook/is-record";
import { renderCallout } from "./callout";
import { renderCode } from "./code";
import { escapeHtml, fold, placeholder } from "./escape";
import { type HtmlElement, type Inner, isElement } from "./html-tree";
import { asList, asText, parseJson } from "./json";
import { renderPythonBlock, renderTagged } from "./json-value";
import { renderMarimoTable } from "./marimo-table";

/** Reads one `data-*` attribute, each of which holds JSON. */
type Data = (name: string) => unknown;

const INPUTS = new Set(
  "slider range-slider number text text-area checkbox switch radio dropdown multiselect date datetime date-range file file-browser matrix".split(
    " ",
  ),
);
const BUTTONS = new Set(["button", "download", "refresh"]);
const CHARTS = new Set(["plotly", "vega", "mpl-interactive"]);

function renderSections(element: HtmlElement, labels: unknown, inner: Inner, openFirst: boolean) {
  const sections = element.children.filter(isElement).map((section, index) => {
    const label = inner.html(asText(asList(labels)[index])) || `Part ${index + 1}`;
    return fold(label, inner.nodes([section]), openFirst && index === 0);
  });
  return `<div class="nb-sections">${sections.join("")}</div>`;
}

function inputValue(data: Data): string {
  const value = data("initial-value");
  if (typeof value === "boolean") return value ? "on" : "off";
  // A slider with a list of steps holds a position in that list.
  const steps = asList(data("steps"));
  const shown = (item: unknown) => asText(steps.length ? steps[Number(asText(item))] : item);
  return (Array.isArray(value) ? value.slice(0, 100) : [value]).map(shown).join(", ") || "empty";
}

const labelled = (label: string, value: string) =>
  `<div class="nb-input">${label}<span class="nb-input-value">${escapeHtml(value)}</span></div>`;

/** A still picture of one of marimo's web components. */
export function renderMarimoElement(element: HtmlElement, inner: Inner): string {
  const kind = element.name.slice("marimo-".length);
  const data: Data = (name) => parseJson(element.attributes[`data-${name}`]);
  const text = (name: string) => asText(data(name));
  const html = (name: string) => inner.html(text(name));
  switch (kind) {
    case "callout-output":
      return renderCallout([text("kind")], html("title"), html("html"));
    case "accordion":
      return renderSections(element, data("labels"), inner, false);
    case "tabs":
      return renderSections(element, data("tabs"), inner, true);
    case "table":
      return html("label") + renderMarimoTable(data, inner);
    case "json-output":
      return renderPythonBlock(data("json-data"), inner);
    case "mime-renderer": {
      const value = data("data");
      const body = isRecord(value) ? asText(value["image/png"]) : asText(value);
      return renderTagged(`${text("mime")}:${body}`, inner) || placeholder("Output not shown");
    }
    case "code-editor":
      return html("label") + renderCode(text("initial-value"), text("language"));
    case "mermaid":
      return fold("Diagram source", renderCode(text("diagram"), ""));
    case "stat":
      return `<div class="nb-stat">${html("label")}<strong>${escapeHtml(text("value"))}</strong>${html("caption")}</div>`;
    case "progress":
      return labelled(
        html("title"),
        [text("progress"), text("total")].filter(Boolean).join(" of "),
      );
  }
  if (INPUTS.has(kind)) return labelled(html("label"), inputValue(data));
  if (BUTTONS.has(kind))
    return `<div class="nb-input">${html("label")}${placeholder("button")}</div>`;
  if (CHARTS.has(kind)) return placeholder("Interactive chart: open the notebook to see it");
  return inner.nodes(element.children) || placeholder(`Interactive element: ${kind}`);
}
