import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readIpynb } from "@/lib/notebook/ipynb";
import { addAfter, code, write } from "./nbgrader";

export const BUS_TEXT = readFileSync(
  join(process.cwd(), "examples/headings/source/bus/bus.ipynb"),
  "utf8",
);

/** The example of docs/points.md: headings with points, and no other markup. */
export const BUS = readIpynb(BUS_TEXT, "bus.ipynb");

export const MEAN = 'print("Mean", round(sum(minutes_late) / len(minutes_late), 2))';

export const BUS_WORK = [
  write("averages", MEAN),
  addAfter("averages", code("own", "print(sorted(minutes_late)[6])")),
  write("advice", "Quote the median."),
];

/** A marimo file whose cells hold this code. */
export const marimoFile = (...cells: string[]): string =>
  [
    "import marimo\n\napp = marimo.App()",
    ...cells.map((cell) => `@app.cell\ndef _():\n${cell.replace(/^/gm, "    ")}\n    return`),
  ].join("\n\n\n");

export const md = (text: string): string => `mo.md(r"""\n${text}\n""")`;
