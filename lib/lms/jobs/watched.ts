import type { LmsProgress } from "@/db/schema";
import type { Watch } from "../counterpart";
import type { LmsJobContext } from "./context";

/** A long class's report is too large to store after every student. */
const SAVE_MS = 500;

/**
 * Runs `work`, saving its progress and, however it ends, its report. `merge` keeps what an earlier
 * try at the job did, which this one finds unchanged.
 */
export async function watched<Report>(
  { save, signal, earlier }: LmsJobContext<Report>,
  { step, merge }: { step: string; merge: (report: Report, earlier: Report) => Report },
  work: (watch: Watch<Report>) => Promise<Report>,
): Promise<Report> {
  const whole = (report: Report) => (earlier ? merge(report, earlier) : report);
  const last: { savedAt: number; progress?: LmsProgress; report?: Report } = { savedAt: 0 };
  async function store(): Promise<void> {
    last.savedAt = Date.now();
    if (last.progress && last.report) await save(last.progress, whole(last.report));
  }
  async function progress(done: number, total: number, report: Report): Promise<void> {
    Object.assign(last, { progress: { step, done, total }, report });
    if (Date.now() - last.savedAt >= SAVE_MS) await store();
  }
  try {
    return whole(await work({ progress, signal }));
  } catch (error) {
    await store();
    throw error;
  }
}
