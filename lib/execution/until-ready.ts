import type { Runtime } from "@/lib/notebook/run";
import type { KernelConnection } from "./kernel-connection";
import type { Report } from "./protocol";
import { AssignmentFault } from "./types";

export const START_MS = 120_000;

/** No notebook's code has run yet, so a failure here is never the student's. */
export async function untilReady(kernel: KernelConnection, log: (line: string) => void) {
  let printed = "";
  let runtime: Runtime | undefined;
  const outcome = await kernel.listen((report: Report) => {
    if (report.type === "stream") printed = (printed + report.text).slice(-2000);
    if (report.type === "ready") runtime = report.runtime;
    if (report.type === "note") log(report.text);
    return ["ready", "exited", "out_of_memory"].includes(report.type) ? report.type : undefined;
  }, START_MS);
  if (outcome === "out_of_memory") {
    throw new AssignmentFault("The memory limit is too low for the kernel to start. Raise it.");
  }
  if (outcome !== "ready") {
    throw new Error(`The kernel did not start${outcome ? "" : " in time"}. ${printed}`.trim());
  }
  return runtime;
}
