import type { CellResult, PlannedCell } from "@/lib/notebook/run";
import type { Session } from "./session";

/** Runs the cells in file order, going on after errors. */
export async function runJupyter(session: Session, cells: PlannedCell[]): Promise<CellResult[]> {
  const results: CellResult[] = [];
  for (const [index, { id, source, role }] of cells.entries()) {
    // Later cells can use what an answer defined before it was interrupted.
    const replay = role === "test" ? "in_time" : "always";
    const request = { type: "run", source, role };
    results.push((await session.run({ id, number: index + 1, request, replay })).result);
  }
  return results;
}

/** Runs code as if it were typed into new cells. */
export function oneByOne(session: Session): (source: string) => Promise<CellResult> {
  let number = 0;
  return async (source) => {
    const request = { type: "run", source, role: "added" };
    number++;
    return (await session.run({ id: `typed:${number}`, number, request, replay: "always" })).result;
  };
}
