import { diffArrays } from "diff";
import type { Cell, Notebook } from "@/lib/notebook/types";

export type CellChange = {
  kind: "added" | "removed" | "edited" | "moved";
  /** Counted from 1: in the new notebook, or in the old one if it was removed. */
  number: number;
  before: string;
  after: string;
  /** What changed besides the text, such as its points. */
  settings: string[];
};

type Placed = { cell: Cell; number: number };

const GIVE_UP = { maxEditLength: 2000 };

/** Jupyter writes much else into a cell's metadata, and none of that bears on marks. */
function settingsOf({ type, metadata: { nbgrader, tags }, attachments }: Cell) {
  const { checksum, schema_version, cell_type, ...markup } = { ...(nbgrader as object) } as Record<
    string,
    unknown
  >;
  return new Map(Object.entries({ type, ...markup, tags, attachments }));
}

function settingChanges(before: Cell, after: Cell): string[] {
  const [was, is] = [settingsOf(before), settingsOf(after)];
  return [...new Set([...was.keys(), ...is.keys()])].flatMap((name) => {
    const [from, to] = [was, is].map((all) => JSON.stringify(all.get(name)) ?? "none");
    if (from === to) return [];
    return name === "attachments" ? "Its attachments changed" : `${name}: ${from} → ${to}`;
  });
}

/** Pairs off the cells that `keyOf` finds alike, and takes them out of the two lists. */
function takePairs(gone: Set<Placed>, come: Set<Placed>, keyOf: (placed: Placed) => unknown) {
  const waiting = Map.groupBy(gone, keyOf);
  return [...come].flatMap((after) => {
    const before = waiting.get(keyOf(after))?.shift();
    if (!before) return [];
    gone.delete(before);
    come.delete(after);
    return { before, after };
  });
}

/** What differs between two copies of a notebook, cell by cell, in the new one's order. */
export function cellChanges(before: Notebook, after: Notebook): CellChange[] {
  const place = ({ cells }: Notebook) => cells.map((cell, at) => ({ cell, number: at + 1 }));
  const [old, now] = [place(before), place(after)];
  const textsOf = (all: Placed[]) => all.map(({ cell }) => cell.source);
  const parts = diffArrays(textsOf(old), textsOf(now), GIVE_UP) ?? [
    { added: false, removed: true, count: old.length },
    { added: true, removed: false, count: now.length },
  ];
  const [gone, come] = [new Set<Placed>(), new Set<Placed>()];
  /** Which stretch between unchanged cells a cell is in. */
  const stretchOf = new Map<Placed, number>();
  const kept: { before: Placed; after: Placed }[] = [];
  for (const { added, removed, count } of parts) {
    const [from, to] = [added ? [] : old.splice(0, count), removed ? [] : now.splice(0, count)];
    if (added || removed) {
      for (const placed of [...from, ...to]) {
        (added ? come : gone).add(placed);
        stretchOf.set(placed, kept.length);
      }
    } else {
      kept.push(...from.flatMap((before, at) => (to[at] ? { before, after: to[at] } : [])));
    }
  }
  const moved = takePairs(gone, come, ({ cell }) => cell.source);
  const edited = [
    // A marimo cell's id is only its position.
    ...(after.format === "ipynb" ? takePairs(gone, come, ({ cell }) => cell.id) : []),
    ...takePairs(gone, come, (placed) => `${stretchOf.get(placed)} ${placed.cell.type}`),
  ];
  const paired = (kind: CellChange["kind"]) => (pair: (typeof kept)[number]) => ({
    ...{ kind, number: pair.after.number },
    ...{ before: pair.before.cell.source, after: pair.after.cell.source },
    settings: settingChanges(pair.before.cell, pair.after.cell),
  });
  const alone = (kind: "added" | "removed") => (placed: Placed) => ({
    ...{ kind, number: placed.number, before: "", after: "", settings: [] },
    [kind === "added" ? "after" : "before"]: placed.cell.source,
  });
  return [
    ...[...gone].map(alone("removed")),
    ...kept.map(paired("edited")).filter(({ settings }) => settings.length > 0),
    ...edited.map(paired("edited")),
    ...moved.map(paired("moved")),
    ...[...come].map(alone("added")),
  ].sort((a, b) => a.number - b.number);
}
