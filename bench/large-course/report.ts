import type { ClassFigures } from "./measure-class";
import type { Spread, Timings } from "./samples";

export type Line = { name: string; figures: string[]; target: string; met: boolean };

const TAB_MS = 200;
const KEY_MS = 100;
/** At 60 frames a second, no more than one is dropped. */
const FRAME_MS = 35;
const MEMORY_MB = 500;

const show = ({ p50, p95 }: Spread) => `${p50.toFixed(0)} / ${p95.toFixed(0)}`;

function compare(small: Timings, large: Timings, limitOf: (name: string) => number, when = "") {
  return [...large].map(([name, spread]) => {
    const base = small.get(name) ?? spread;
    const ratio = spread.p50 / base.p50;
    return {
      name: when ? `${name}, ${when}` : name,
      figures: [show(base), show(spread), `${ratio.toFixed(1)}×`],
      target: `p95 < ${limitOf(name)} ms`,
      met: spread.p95 < limitOf(name),
      ratio,
    };
  });
}

export function linesOf(small: ClassFigures, large: ClassFigures): Line[] {
  const timed = [
    ...(["at rest", "after a mark", "in a batch"] as const).flatMap((when) =>
      compare(small.tabs[when], large.tabs[when], () => TAB_MS, when),
    ),
    ...compare(small.marking, large.marking, () => KEY_MS),
    ...compare(small.tables, large.tables, (name) => (name.endsWith("frame") ? FRAME_MS : KEY_MS)),
  ];
  const worst = Math.max(...timed.map(({ ratio }) => ratio));
  const growth = large.size / small.size;
  const scaling = {
    name: "Worst ratio",
    figures: ["", "", `${worst.toFixed(1)}×`],
    target: `≤ ${growth}×`,
    met: worst <= growth,
  };
  const memory = (large.imported ? [large.imported] : []).map(({ megabytes, peak }) => ({
    name: `Peak memory, importing ${megabytes.toFixed(0)} MB`,
    figures: ["", `${peak.toFixed(0)} MB`, ""],
    target: `< ${MEMORY_MB} MB`,
    met: peak < MEMORY_MB,
  }));
  return [...timed, scaling, ...memory];
}

export function formatReport(small: ClassFigures, large: ClassFigures, lines: Line[]): string {
  const header = ["p50 / p95 in ms", `${small.size} students`, `${large.size} students`, "Ratio"];
  const rows = [
    [...header, "Target", ""],
    ...lines.map(({ name, figures, target, met }) => [
      ...[name, ...figures, target],
      met ? "met" : "MISSED",
    ]),
  ];
  const widthOf = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const pad = (cell: string, column: number) =>
    column > 0 && column < header.length
      ? cell.padStart(widthOf(column))
      : cell.padEnd(widthOf(column));
  const { imported } = large;
  return [
    ...rows.map((row) => row.map(pad).join("  ").trimEnd()),
    "",
    `With nothing remembered, as after a start, the first request took ${small.first.toFixed(0)} and ${large.first.toFixed(0)} ms.`,
    `${small.arrived} and ${large.arrived} results arrived while the tabs were timed in a batch.`,
    ...(imported
      ? [
          `Uploading, previewing and importing took ${imported.seconds.toFixed(0)} s, and began at ${imported.before.toFixed(0)} MB.`,
        ]
      : []),
  ].join("\n");
}
