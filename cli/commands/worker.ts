import { Command } from "commander";
import { startWorker } from "@/lib/jobs/worker";
import { settings } from "@/lib/settings";
import { plural } from "@/lib/text/words";
import { describeMachine } from "../describe-machine";
import { jobsOption, poolOption } from "../options";
import { printProgress } from "../output";
import { prepareMachine } from "../prepare-machine";
import { inSession, whenAborted } from "../session";

type Options = { jobs?: number; pool?: string[] };

async function work({ jobs = settings().jobs, pool = settings().pools }: Options): Promise<void> {
  await prepareMachine();
  await inSession(async ({ signal, defer }) => {
    defer(await startWorker(jobs, pool, await describeMachine()));
    printProgress(`Running up to ${plural(jobs, "notebook")} at once. Ctrl-C stops it.`);
    printProgress(`Pools: ${pool.join(", ")}`);
    await whenAborted(signal);
  });
}

export const workerCommand = new Command("worker")
  .description("run queued notebooks, without the web app")
  .addOption(jobsOption())
  .addOption(poolOption())
  .action(work);
