import { printResult, printTable } from "@/cli/output";
import { plural } from "@/lib/text/words";
import type { Machine } from "./machine";
import type { ClassResult } from "./measure-class";

const SHOWN_FAULTS = 10;

const fixed = (value: number) => value.toFixed(2);

const verdict = (sign: string, { target, met }: { target?: number; met?: boolean }) =>
  target ? `${sign} ${target}×: ${met ? "met" : "MISSED"}` : "";

function rowsOf({ name, markbook, peers, floor }: ClassResult): string[][] {
  const spread = `${fixed(Math.min(...markbook.runs))} to ${fixed(Math.max(...markbook.runs))}`;
  return [
    [name, "Markbook", `${fixed(markbook.seconds)} (${spread})`],
    ["", "  again, unchanged", fixed(markbook.unchanged)],
    ["", "  again, --force", fixed(markbook.forced)],
    ...peers.map((peer) => [
      "",
      peer.name,
      fixed(peer.seconds),
      `${fixed(peer.ratio)}× as fast`,
      verdict("at least", peer),
    ]),
    [
      "",
      "floor",
      fixed(floor.seconds),
      `${fixed(floor.ratio)}× as long`,
      verdict("at most", floor),
    ],
  ];
}

export function printHeading(machine: Machine, versions: Record<string, string>): void {
  const { processor, cores, memoryGb, system, loadAtStart, node } = machine;
  printResult(
    `${processor}, ${plural(cores, "core")} used, ${memoryGb} GB, ${system}, load ${fixed(loadAtStart)} at the start`,
  );
  const all = Object.entries({ Node: node, ...versions });
  printResult(all.map(([name, version]) => `${name} ${version}`).join(", "));
}

export function printClasses(results: ClassResult[], students: number): void {
  printResult(`\nAutograding ${plural(students, "student")}`);
  printTable([["Class", "Grader", "Seconds", "Markbook is", "Target"], ...results.flatMap(rowsOf)]);
  const faults = results.flatMap(({ name, wrong }) => wrong.map((line) => `${name}, ${line}`));
  printResult(faults.length > 0 ? `${faults.length} WRONG:` : "Every mark of every run is right.");
  for (const fault of faults.slice(0, SHOWN_FAULTS)) printResult(fault);
}
