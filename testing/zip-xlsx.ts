import { zipOf } from "./zip";

type Cell = string | number | null;

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

function cellXml(value: Cell, address: string): string {
  if (value === null) return "";
  if (typeof value === "number") return `<c r="${address}"><v>${value}</v></c>`;
  const text = value.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<c r="${address}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

function rowXml(cells: Cell[], index: number): string {
  const address = (column: number) => `${String.fromCharCode(65 + column)}${index + 1}`;
  return `<row r="${index + 1}">${cells.map((cell, at) => cellXml(cell, address(at))).join("")}</row>`;
}

/** A minimal workbook. Each sheet is rows of up to 26 cells, or the XML of its rows. */
export function xlsxOf(sheets: Record<string, Cell[][] | string>): Buffer {
  const parts: Record<string, string> = {};
  let listed = "";
  let related = "";
  for (const [index, [name, rows]] of Object.entries(sheets).entries()) {
    const path = `worksheets/sheet${index + 1}.xml`;
    const data = typeof rows === "string" ? rows : rows.map(rowXml).join("");
    parts[`xl/${path}`] = `<worksheet xmlns="${MAIN}"><sheetData>${data}</sheetData></worksheet>`;
    listed += `<sheet name="${name}" sheetId="${index + 1}" r:id="r${index}"/>`;
    related += `<Relationship Id="r${index}" Type="${RELATIONS}/worksheet" Target="${path}"/>`;
  }
  return zipOf({
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${listed}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${related}</Relationships>`,
    ...parts,
  });
}
