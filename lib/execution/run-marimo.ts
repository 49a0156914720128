import type { CellResult, PlannedCell } from "@/lib/notebook/run";
import { Dataflow, type Ending, type Node, type Step } from "./dataflow";
import type { CompiledCell } from "./protocol";
import { type Session, unrun } from "./session";

const MAX_STATE_ROUNDS = 10;
const FAILED: Ending = { completed: false, bound: new Set() };

type Cell = PlannedCell & { compiled: CompiledCell };

/** marimo builds its names for a cell's `_private` variables from this. */
const nameOf = ({ index }: { index: number }) => `c${index + 1}`;

const nodeOf = ({ role, compiled }: Cell, index: number): Node => ({
  index,
  role,
  defs: compiled.defs,
  reads: [...new Set([...compiled.refs, ...compiled.updated])],
});

class MarimoRun {
  readonly results: CellResult[] = [];
  private readonly cells = new Map<Node, Cell>();
  private readonly endings = new Map<Node, Ending>();
  private readonly parents = new Map<Node, Node[]>();
  private readonly stale = new Set<string>();

  constructor(private readonly session: Session) {}

  async compile(cell: PlannedCell, index: number): Promise<void> {
    const request = { type: "compile", name: nameOf({ index }), source: cell.source };
    const job = { id: cell.id, number: index + 1, request, replay: "never" } as const;
    const { result, done } = await this.session.run(job);
    if (result.state === "ok" && done?.compiled) {
      const compiled = { ...cell, compiled: done.compiled };
      this.cells.set(nodeOf(compiled, index), compiled);
    } else this.results[index] = result;
  }

  private giveUp(node: Node, note: string, state: "not_run" | "error"): void {
    this.results[node.index] = unrun(this.cells.get(node)?.id ?? "", note, state);
    this.endings.set(node, FAILED);
  }

  private async run({ node, visible, parents }: Extract<Step, { action: "run" }>): Promise<void> {
    const cell = this.cells.get(node);
    if (!cell) throw new Error(`Cell ${node.index + 1} was scheduled without being compiled.`);
    const { id, role, source, compiled } = cell;
    const request = {
      ...{ type: "run", name: nameOf(node), role, source, ...compiled },
      visible: [...visible].map(([name, definer]) => [name, nameOf(definer)]),
    };
    const job = { id, number: node.index + 1, request, replay: "in_time" } as const;
    const { result, done } = await this.session.run(job);
    // A second run for which there is no time leaves the first one standing.
    if (result.state !== "not_run" || !this.results[node.index]) this.results[node.index] = result;
    const completed = result.state === "ok" && !done?.stopped;
    this.endings.set(node, { completed, bound: new Set(done?.bound) });
    this.parents.set(node, parents);
    this.stale.delete(nameOf(node));
    for (const name of done?.stale ?? []) this.stale.add(name);
  }

  private skip({ node, name, ancestor }: Extract<Step, { action: "skip" }>): void {
    this.parents.set(node, [ancestor]);
    if (this.session.outOfTime && this.results[node.index]) this.endings.set(node, FAILED);
    else {
      const cause = this.results[ancestor.index]?.state === "ok" ? "stopped" : "did not finish";
      this.giveUp(node, `It needs ${name}, from a cell that ${cause}.`, "not_run");
    }
  }

  /** Forgets the cells that read a state since changed, and their descendants. */
  private invalidate(): boolean {
    const outdated = new Set([...this.cells.keys()].filter((n) => this.stale.has(nameOf(n))));
    for (const ancestor of outdated) {
      for (const [node, parents] of this.parents)
        if (parents.includes(ancestor)) outdated.add(node);
      this.endings.delete(ancestor);
    }
    this.stale.clear();
    return outdated.size > 0;
  }

  async runAll(): Promise<void> {
    const dataflow = new Dataflow([...this.cells.keys()]);
    for (let round = 0; round < MAX_STATE_ROUNDS; round++) {
      for (let step = dataflow.next(this.endings); step; step = dataflow.next(this.endings)) {
        if (step.action === "run") await this.run(step);
        else if (step.action === "skip") this.skip(step);
        else {
          const note = "It is in a cycle: it needs a name from a cell that needs one from it.";
          for (const node of step.nodes) this.giveUp(node, note, "error");
        }
      }
      if (!this.invalidate()) return;
    }
  }
}

/** Compiles every cell, then runs them in the order of their dependencies. */
export async function runMarimo(session: Session, cells: PlannedCell[]): Promise<CellResult[]> {
  const run = new MarimoRun(session);
  for (const [index, cell] of cells.entries()) await run.compile(cell, index);
  await session.prepare({ type: "stop_compiling" });
  await run.runAll();
  return run.results;
}
