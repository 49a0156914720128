import { UserError } from "@/lib/errors";
import type { NamedBytes } from "@/lib/notebook/types";
import { decodeText } from "@/lib/text/decode";
import { describePlace, findHeadings, type Place, type Remark } from "./find-headings";
import { type Grid, pointGrid, type Row, typesOf } from "./grid";
import { describeNesting, grandTotal, outlineOf, type Part } from "./outline";
import { filePassages } from "./passages";
import { compilePattern, compileSyntax, type SyntaxOptions } from "./syntax";

const MOST_LISTED = 10;
const MAX_PARTS = 2000;
const MAX_TYPES = 50;

/** As in sum_pts, a part may be given again with points of another type, but not of the same. */
function rowsOf(parts: Part[]): { rows: Row[]; faults: Remark[] } {
  const rows = new Map<Part, Row>();
  const faults: Remark[] = [];
  for (const part of parts) {
    const { name, amounts, isSubtotal, repeats, line, cell } = part;
    const row = repeats && !isSubtotal && !repeats.isSubtotal ? rows.get(repeats) : undefined;
    if (!repeats || !row) {
      rows.set(part, { name, amounts, isSubtotal });
    } else if (amounts.some(({ type }) => typesOf(row.amounts).includes(type))) {
      const message = `“${row.name}” was given points at ${describePlace(repeats)} too. Rename one of them.`;
      faults.push({ line, cell, message });
    } else {
      row.amounts = [...row.amounts, ...amounts];
    }
  }
  return { rows: [...rows.values()], faults };
}

function warningsOf(parts: Part[], strays: Place[]): Remark[] {
  const message = "This gives points but is not a heading, so it is not counted. See --prefix.";
  return [
    ...strays.map((place) => ({ ...place, message })),
    ...parts.flatMap((part) => {
      const nesting = describeNesting(part);
      return nesting ? { ...part, message: `${nesting}, so both are counted.` } : [];
    }),
  ];
}

function listed(path: string, remarks: Remark[]): string[] {
  const lines = remarks
    .toSorted((a, b) => (a.cell ?? 0) - (b.cell ?? 0) || a.line - b.line)
    .slice(0, MOST_LISTED)
    .map((remark) => `${path}, ${describePlace(remark)}: ${remark.message}`);
  const more = remarks.length - lines.length;
  return more > 0 ? [...lines, `${path}: and ${more} more.`] : lines;
}

/** The point table of any file. A heading that cannot be read is refused, as the total would be wrong. */
export function tallyFile(
  file: NamedBytes,
  options: SyntaxOptions = {},
): { grid: Grid; warnings: string[] } {
  const { prefix, ignoreCase } = options;
  const syntax = compileSyntax(options);
  const opening = prefix === undefined ? undefined : compilePattern("--prefix", prefix, ignoreCase);
  const found = findHeadings(filePassages(file), syntax, opening);
  const parts = outlineOf(found.headings);
  const total = grandTotal(parts);
  if (parts.length > MAX_PARTS || total.length > MAX_TYPES) {
    const limits = `${MAX_PARTS} headings with points, or ${MAX_TYPES} types of points`;
    throw new UserError(`${file.path} has more than ${limits}.`, "too_large");
  }
  const { rows, faults } = rowsOf(parts);
  const refusals = listed(file.path, [...found.faults, ...faults]);
  if (refusals.length > 0) throw new UserError(refusals.join("\n"));
  const warnings = listed(file.path, warningsOf(parts, found.strays));
  if (decodeText(file.bytes).encoding === "windows-1252") {
    warnings.push(`${file.path} is not UTF-8, so some letters of its titles may be wrong.`);
  }
  if (parts.length === 0) {
    warnings.push(
      `${file.path} has no heading with points, such as “# Part 1 (10 points)”. For other forms, see --help.`,
    );
  }
  return { grid: pointGrid(rows, total), warnings };
}
