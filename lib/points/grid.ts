import { writeCsv } from "@/lib/integrations/table/write";
import { type Amount, exactly, outOf, totalOf } from "./amounts";

/** The first row is the head. */
export type Grid = (string | number | null)[][];

export type Row = { name: string; amounts: Amount[]; isSubtotal?: boolean };

/** The types of points in order of appearance. */
export const typesOf = (amounts: Amount[]): string[] => [
  ...new Set(amounts.map(({ type }) => type)),
];

/** Null where there are none of that type. */
export function sumOfType(amounts: Amount[], type: string): number | null {
  const own = amounts.filter((amount) => amount.type === type);
  return own.length > 0 ? totalOf(own) : null;
}

/** sum_pts's table, whose total takes in extra credit. Where there is any, `out of` leaves it out. */
export function pointGrid(rows: Row[], total: Amount[]): Grid {
  const found = typesOf([...rows.flatMap(({ amounts }) => amounts), ...total]);
  const types = found.length > 0 ? found : [""];
  const isMixed = types.length > 1;
  const figures = (amounts: Amount[]) => [
    ...types.map((type) => sumOfType(amounts, type)),
    ...(isMixed ? [amounts.length > 0 ? totalOf(amounts) : null] : []),
  ];
  const orZero = (amounts: Amount[]) =>
    amounts.length > 0 ? amounts : [{ type: types[0] ?? "", points: 0, extra: false }];
  const required = total.filter(({ extra }) => !extra);
  return [
    ["part", ...types, ...(isMixed ? ["part total"] : [])],
    ...rows.map(({ name, amounts, isSubtotal }) => [
      isSubtotal ? `${name} (subtotal)` : name,
      ...figures(amounts),
    ]),
    ["total", ...figures(orZero(total))],
    ...(outOf(total) === totalOf(total) ? [] : [["out of", ...figures(orZero(required))]]),
  ];
}

const cellText = (cell: Grid[number][number]): string =>
  typeof cell === "number" ? exactly(cell) : (cell ?? "");

/** Padded to be read in a terminal, with figures to the right. */
export function gridAsMarkdown(grid: Grid): string {
  const rows = grid.map((row) =>
    row.map((cell) =>
      cellText(cell)
        .replace(/\s+/g, " ")
        .replace(/\||<(?=[a-z/!?])|(?<=\])\(/gi, "\\$&"),
    ),
  );
  const columns = (rows[0] ?? []).map((_, at) => ({
    width: rows.reduce((widest, row) => Math.max(widest, row[at]?.length ?? 0), 2),
    isFigure: grid.some((row) => typeof row[at] === "number"),
  }));
  const line = (row: string[]) =>
    `| ${columns.map(({ width, isFigure }, at) => row[at]?.[isFigure ? "padStart" : "padEnd"](width)).join(" | ")} |`;
  const rule = columns.map(({ width, isFigure }) =>
    isFigure ? `${"-".repeat(width + 1)}:` : `:${"-".repeat(width + 1)}`,
  );
  const [head, ...body] = rows.map(line);
  return `${[head, `|${rule.join("|")}|`, ...body].join("\n")}\n`;
}

export const gridAsCsv = (grid: Grid): string => writeCsv(grid);
