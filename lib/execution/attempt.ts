import { randomUUID } from "node:crypto";
import { constants } from "node:os";
import type { CheckCall } from "@/lib/notebook/run";
import type { KernelConnection } from "./kernel-connection";
import type { Done, OutputEvent, Report } from "./protocol";

const INTERRUPT_GRACE_MS = 3000;
const MAX_CHECK_CHARS = 4_000_000;

export type Attempt = {
  late: boolean;
  /** Absent if the kernel never answered, and cannot be used again. */
  done?: Done;
  death?: { outOfMemory: boolean; cause: string };
  checks: CheckCall[];
};

function exitCause(code: number): string {
  const signal = Object.entries(constants.signals).find(([, number]) => number === -code);
  return signal ? `was ended by ${signal[0]}` : `exited with code ${code}`;
}

/** Sends one request and waits for its end, interrupting it when its time is up. */
export async function attempt(
  kernel: KernelConnection,
  request: object,
  limitMs: number,
  onOutput?: (event: OutputEvent) => void,
): Promise<Attempt> {
  // Unlike the token on every line, this is not kept where the notebook's `print` can find it.
  const proof = randomUUID();
  const result: Attempt = { late: false, checks: [] };
  let checkChars = 0;
  const hear = (report: Report): true | undefined => {
    switch (report.type) {
      case "ready":
      case "note":
        break;
      case "done":
        if (report.proof === proof) result.done = report;
        break;
      case "check":
        checkChars += JSON.stringify(report).length;
        if (report.proof !== proof || result.late || checkChars > MAX_CHECK_CHARS) break;
        result.checks.push({ label: report.label, conditions: report.conditions });
        break;
      case "exited":
        result.death = { outOfMemory: false, cause: exitCause(report.code) };
        break;
      case "out_of_memory":
        result.death = { outOfMemory: true, cause: "ran out of memory" };
        break;
      default:
        onOutput?.(report);
    }
    return result.done || result.death ? true : undefined;
  };
  kernel.send({ ...request, proof });
  if (await kernel.listen(hear, limitMs)) return result;
  result.late = true;
  kernel.interrupt();
  await kernel.listen(hear, INTERRUPT_GRACE_MS);
  return result;
}
