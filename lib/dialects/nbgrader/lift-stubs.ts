import type { Repair } from "@/lib/dialects/types";
import { codeOf, isAnswer, isProtected } from "./markup";
import { rFunctionsIn } from "./r-functions";
import { type Entry, repairOf, type Slot } from "./slots";

const DEFINITION = /^(?:(?:async +)?def|class|function) +([\p{L}\p{N}_]+)/u;
const ASSIGNMENT = /^([\p{L}_][\p{L}\p{N}_., ]*)(?::[^=]*)?(?:=(?!=)|<-)/u;

const IMPORT = /^(?:from +\S+ +)?import +([^#]+)/;

/** The names that unindented lines bind. A cheap reading, which also serves R and Julia. */
function namesIn(source: string) {
  const lines = source.split("\n");
  const matching = (pattern: RegExp) =>
    lines
      .flatMap((line) => pattern.exec(line)?.[1]?.split(",") ?? [])
      .map((name) => name.split(" as ").at(-1)?.trim() ?? "");
  const defined = [...matching(DEFINITION), ...rFunctionsIn(source)];
  return { defined, bound: [...defined, ...matching(ASSIGNMENT)], imported: matching(IMPORT) };
}

/** The cell's text if the student wrote code in it. A comment such as "see above" is not code. */
function studentCode({ slot, saved }: Entry): string | undefined {
  if (!saved || (slot?.source ?? saved).type !== "code") return undefined;
  if (slot && (isProtected(slot.kind) || codeOf(saved) === codeOf(slot.released))) return undefined;
  return saved.source;
}

/** For each name, the first cell of the assignment to bind it. */
function firstDefinitions(slots: Slot[]): Map<string, Slot> {
  const first = new Map<string, Slot>();
  for (const slot of slots.filter(({ source }) => source.type === "code")) {
    for (const name of namesIn(slot.source.source).bound) first.set(name, first.get(name) ?? slot);
  }
  return first;
}

/**
 * An untouched stub would replace what the student defined above it, so it runs before that cell.
 * Notebooks reuse variable names from question to question: those count only in the added cells
 * just above the stub, while a function or class of the stub's own counts anywhere.
 */
export function liftStubs(
  slots: Slot[],
  entries: Entry[],
): { entries: Entry[]; repairs: Repair[] } {
  const firstDefinedIn = firstDefinitions(slots);
  const anywhere = new Map<string, number>();
  const nearby = new Map<string, number>();
  const places = entries.map((entry) => [entry]);
  const repairs: Repair[] = [];
  entries.forEach((entry, index) => {
    const { slot } = entry;
    const written = studentCode(entry);
    const theirs = namesIn(written ?? "");
    for (const name of [...theirs.bound, ...theirs.imported]) {
      anywhere.set(name, index);
      nearby.set(name, index);
    }
    if (slot?.source.type !== "code") return;
    const isStub = isAnswer(slot.kind) && written === undefined;
    const { defined, bound } = namesIn(isStub ? slot.released.source : "");
    const own = defined.filter((name) => firstDefinedIn.get(name) === slot);
    const place = [
      ...bound.map((name) => nearby.get(name)),
      ...own.map((name) => anywhere.get(name)),
    ].reduce((top: number, at) => Math.min(top, at ?? top), index);
    nearby.clear();
    if (place === index) return;
    places[index] = [];
    places[place]?.splice(-1, 0, entry);
    const what = "holds no answer, so it runs before the student's own definition above it";
    repairs.push(repairOf(slot, "moved", what));
  });
  return { entries: places.flat(), repairs };
}
