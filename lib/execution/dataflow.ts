import type { CellRole } from "@/lib/notebook/run";
import { PYTHON_BUILTINS } from "./python-builtins";

const RANK: CellRole[] = ["test", "provided", "answer", "added", "starter"];
const GRADING_NAMES = new Set(["check", "grader", "mo"]);

/** A marimo cell, and the names that it defines and reads. */
export type Node = { index: number; role: CellRole; defs: string[]; reads: string[] };

/** How a cell ended. One that `completed` neither failed nor stopped. */
export type Ending = { completed: boolean; bound: ReadonlySet<string> };

export type Step =
  | { action: "run"; node: Node; visible: Map<string, Node>; parents: Node[] }
  | { action: "skip"; node: Node; name: string; ancestor: Node }
  | { action: "break_cycle"; nodes: Node[] };

type Wait = { reader: Node; name: string; definer: Node };

type Source =
  { kind: "bound" | "waiting" | "failed"; node: Node } | { kind: "undefined"; node?: undefined };

const byInstructor = ({ role }: { role: CellRole }) => role === "test" || role === "provided";

const byRank = (a: Node, b: Node) =>
  RANK.indexOf(a.role) - RANK.indexOf(b.role) || b.index - a.index;

/** Chooses what each cell sees and which runs next, given how the others have ended. */
export class Dataflow {
  private readonly definers = new Map<string, Node[]>();
  /** Names that a student's cell reads from students' cells, the instructor's being in a cycle. */
  private readonly ownNames = new Map<Node, string[]>();

  constructor(private readonly nodes: Node[]) {
    for (const node of nodes.toSorted(byRank)) {
      for (const name of node.defs) {
        const known = this.definers.get(name);
        if (known) known.push(node);
        else this.definers.set(name, [node]);
      }
    }
  }

  /** The cells that the reader may get this name from, best first. */
  private candidates(reader: Node, name: string): Node[] {
    const all = this.definers.get(name) ?? [];
    const others = all.filter((node) => node !== reader);
    const instructors = others.filter(byInstructor);
    // A cell such as `df = df.dropna()` carries on from the definition above it.
    const above = (nodes: Node[]) =>
      nodes.filter((node) => node.index < reader.index).sort((a, b) => b.index - a.index);
    const redefines = others.length < all.length;
    if (!byInstructor(reader)) {
      const own = this.ownNames.get(reader)?.includes(name);
      if (instructors.length > 0 && !own) return instructors.slice(0, 1);
      const students = others.filter((node) => !byInstructor(node));
      return redefines ? above(students) : students;
    }
    if (redefines) return above(instructors).slice(0, 1);
    if (instructors.length > 0) return instructors.slice(0, 1);
    if (PYTHON_BUILTINS.has(name)) return [];
    return GRADING_NAMES.has(name) ? others.filter((node) => node.role !== "added") : others;
  }

  private source(reader: Node, name: string, endings: Map<Node, Ending>): Source {
    let failed: Node | undefined;
    for (const node of this.candidates(reader, name)) {
      const ending = endings.get(node);
      if (!ending) return { kind: "waiting", node };
      if (ending.bound.has(name)) return { kind: ending.completed ? "bound" : "failed", node };
      if (!ending.completed) failed ??= node;
    }
    return failed ? { kind: "failed", node: failed } : { kind: "undefined" };
  }

  /** Every name that has its value by now, since `eval` and pickling reach beyond a cell's text. */
  private visibleTo(reader: Node, endings: Map<Node, Ending>): Map<string, Node> {
    const visible = new Map<string, Node>();
    for (const name of this.definers.keys()) {
      if (reader.defs.includes(name) && !reader.reads.includes(name)) continue;
      const source = this.source(reader, name, endings);
      if (source.kind === "bound") visible.set(name, source.node);
    }
    return visible;
  }

  /** The first cell in the file that need not wait, as in marimo; undefined when all have ended. */
  next(endings: Map<Node, Ending>): Step | undefined {
    const waits = new Map<Node, Wait>();
    for (const node of this.nodes.filter((each) => !endings.has(each))) {
      const sources = node.reads.map((name) => ({ name, ...this.source(node, name, endings) }));
      const failed = sources.find((source) => source.kind === "failed");
      if (failed?.node) return { action: "skip", node, name: failed.name, ancestor: failed.node };
      const awaited = sources.find((source) => source.kind === "waiting");
      if (awaited?.node) {
        waits.set(node, { reader: node, name: awaited.name, definer: awaited.node });
        continue;
      }
      const parents = sources.flatMap((source) => source.node ?? []);
      return { action: "run", node, visible: this.visibleTo(node, endings), parents };
    }
    return waits.size > 0 ? this.resolveCycle(findCycle(waits), endings) : undefined;
  }

  /** Gives up on the cycle's cells, the students' if it has any, unless a clash of names made it. */
  private resolveCycle(cycle: Wait[], endings: Map<Node, Ending>): Step | undefined {
    const students = cycle.filter(({ reader }) => !byInstructor(reader));
    // A student cannot know which names a hidden test defines.
    const clash = students.find(
      ({ name, definer }) =>
        byInstructor(definer) && this.definers.get(name)?.some((node) => !byInstructor(node)),
    );
    if (clash) {
      this.ownNames.set(clash.reader, [...(this.ownNames.get(clash.reader) ?? []), clash.name]);
      return this.next(endings);
    }
    const nodes = (students.length > 0 ? students : cycle).map((wait) => wait.reader);
    return { action: "break_cycle", nodes };
  }
}

function findCycle(waits: Map<Node, Wait>): Wait[] {
  const path: Wait[] = [];
  let [wait] = waits.values();
  for (; wait && !path.includes(wait); wait = waits.get(wait.definer)) path.push(wait);
  return wait ? path.slice(path.indexOf(wait)) : path;
}
